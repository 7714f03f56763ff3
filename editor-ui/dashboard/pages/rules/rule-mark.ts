import { css, html, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import type { IconName } from '../../../components/index.js';

export const markStyles = css`
  .mark {
    --icon-size: 36px;
    padding: 8px;
    border-radius: var(--radius-control);
    background: color-mix(in srgb, currentColor 11%, transparent);
  }
`;

/** An icon on a tint of its colour, which is the name of a token. */
export function renderMark(icon: IconName, colour: string): TemplateResult {
  return html`<fs-icon class="mark" name=${icon} style=${styleMap({ color: `var(${colour})` })}></fs-icon>`;
}
