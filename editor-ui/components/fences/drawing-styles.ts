import { css } from 'lit';

/** In place of Geoman's style sheet, which is mostly its toolbar. It joins the map's own while someone draws. */
export const drawingStyles = css`
  .draft {
    stroke: var(--color-accent);
    stroke-width: 2.5;
  }
  .draft:not([fill='none']) {
    fill: var(--color-accent);
    fill-opacity: 0.14;
  }
  .marker-icon {
    --size: 14px;
    width: var(--size) !important;
    height: var(--size) !important;
    margin: calc(var(--size) / -2) !important;
    border: 2px solid var(--color-accent);
    border-radius: 50%;
    background: var(--color-bg-surface);
    /* Above the devices. */
    z-index: 100000 !important;
  }
  .marker-icon-middle {
    --size: 10px;
    opacity: 0.6;
  }
  @media (pointer: coarse) {
    .marker-icon::after {
      content: '';
      position: absolute;
      inset: -12px;
    }
  }
  .cursor-marker,
  .rect-style-marker,
  .rect-start-marker {
    opacity: 0;
    pointer-events: none !important;
  }
  .visible {
    opacity: 1;
  }
  .leaflet-pm-draggable {
    cursor: move !important;
  }
  .geoman-draw-cursor,
  .geoman-draw-cursor .leaflet-interactive {
    cursor: crosshair !important;
  }
  /* A device must not swallow the click that places a point. */
  .leaflet-marker-icon:not(.marker-icon) {
    pointer-events: none !important;
  }
  .leaflet-tooltip,
  .leaflet-pm-touch-hint {
    display: none;
  }
`;
