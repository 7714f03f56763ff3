import { css } from 'lit';

/** A map in a `.stage` beside its `.panel`, or above it where there is no room. Both are in a `.layout`. */
export const splitStyles = css`
  :host {
    height: 100%;
    container-type: inline-size;
  }
  .layout {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) clamp(var(--panel-min-width, 320px), 32%, 400px);
    height: 100%;
    background: var(--color-bg-surface);
  }
  .stage,
  .panel {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .panel {
    border-left: 1px solid var(--color-border-base);
  }
  fs-map {
    height: 100%;
  }
  @container (max-width: 680px) {
    .layout {
      grid-template: minmax(0, 2fr) minmax(0, 3fr) / minmax(0, 1fr);
    }
    .panel {
      border-top: 1px solid var(--color-border-base);
      border-left: 0;
    }
  }
`;
