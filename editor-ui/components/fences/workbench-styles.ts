import { css } from 'lit';

export const workbenchStyles = css`
  .view {
    position: relative;
    flex: 1;
    min-height: 0;
    isolation: isolate;
  }
  fs-go-to {
    position: absolute;
    top: var(--space-3);
    left: var(--space-3);
    width: min(240px, 70%);
  }
  fs-drawing-tools {
    border-bottom: 1px solid var(--color-border-base);
  }
  /* Marks where "Go to" leads, and where a point is added from the keyboard. */
  .centre {
    position: absolute;
    top: 50%;
    left: 50%;
    color: var(--color-text-secondary);
    translate: -50% -50%;
    pointer-events: none;
  }
  @container (max-width: 680px) {
    /* Drawing and the form each need most of a phone's screen, so the page scrolls. */
    .layout.editing {
      grid-template-rows: max(340px, 78%) max-content;
      overflow-y: auto;
    }
  }
`;
