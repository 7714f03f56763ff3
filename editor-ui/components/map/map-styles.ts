import leafletCss from 'leaflet/dist/leaflet.css' with { type: 'text' };
import { css, unsafeCSS } from 'lit';

/** Whatever floats over the map. */
export const floatingStyles = css`
  .floating {
    border: 1px solid var(--color-border-base);
    border-radius: var(--radius-card);
    background: var(--color-bg-surface);
    box-shadow: var(--shadow-floating);
  }
`;

/** Leaflet's own style sheet, then our tokens in place of its colours. */
export const leafletStyles = [
  unsafeCSS(leafletCss),
  css`
    .leaflet-container {
      background: var(--color-map-land);
      color: var(--color-text-primary);
      font: inherit;
      outline-offset: -2px;
    }
    .leaflet-container a {
      color: var(--color-accent);
    }
    .leaflet-marker-icon:focus-visible {
      border-radius: 50%;
    }
    .pin {
      border: 3px solid var(--color-bg-surface);
      border-radius: 50%;
      background: var(--color-accent);
      box-shadow:
        0 0 0 6px var(--color-accent-soft),
        0 1px 4px var(--color-map-shadow);
    }
    .leaflet-marker-icon.movable {
      cursor: move;
    }
    /* Room for a finger. */
    .handle::before {
      content: '';
      position: absolute;
      inset: -14px;
    }
    .floor-plan {
      overflow: visible;
    }
    .floor-plan,
    .online-tiles {
      filter: var(--filter-online-tiles);
    }
    .raster-tiles {
      filter: var(--filter-raster-tiles);
    }
    .leaflet-popup-content-wrapper,
    .leaflet-popup-tip,
    .leaflet-tooltip {
      border: 1px solid var(--color-border-base);
      background: var(--color-bg-surface);
      color: var(--color-text-primary);
      box-shadow: var(--shadow-overlay);
    }
    .leaflet-popup-content-wrapper {
      padding: 0;
      border-radius: var(--radius-card);
    }
    .leaflet-popup-content {
      margin: 0;
      font: inherit;
    }
    .leaflet-popup-tip-container {
      margin-top: -1.5px;
    }
    .leaflet-popup-tip {
      box-shadow: none;
    }
    .leaflet-tooltip {
      width: max-content;
      max-width: 300px;
      padding: var(--space-1) var(--space-2);
      border-radius: var(--radius-small);
      font-size: var(--text-small);
      overflow-wrap: anywhere;
      white-space: pre-line;
    }
    .leaflet-tooltip::before {
      display: none;
    }
    .leaflet-bottom {
      bottom: var(--map-inset-bottom, 0);
    }
    .leaflet-control-scale-line {
      border-color: var(--color-text-secondary);
      border-width: 0 1px 1px;
      background: none;
      color: var(--color-text-secondary);
      font-size: 11px;
      text-shadow: 0 0 3px var(--color-bg-surface);
    }
    .leaflet-left .leaflet-control-scale {
      margin: 0 0 var(--space-2) var(--space-3);
    }
    .leaflet-container .leaflet-control-attribution {
      border-radius: var(--radius-small) 0 0 var(--radius-small);
      background: color-mix(in srgb, var(--color-bg-surface) 75%, transparent);
      color: var(--color-text-secondary);
      font-size: 11px;
    }
  `,
];
