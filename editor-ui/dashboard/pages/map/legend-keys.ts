import { html, svg, type SVGTemplateResult, type TemplateResult } from 'lit';

/** A small picture, in a box 24 wide and 16 high, and what it means. */
export type LegendKey = readonly [symbol: SVGTemplateResult, label: string];

export function lineSymbol(token: string, width = 2, dash?: readonly number[]): SVGTemplateResult {
  return svg`<path d="M1 8h22" stroke="var(${token})" stroke-width=${width} stroke-linecap="butt" stroke-dasharray=${dash?.join(' ') ?? 'none'} />`;
}

/** The layer panel has its styles. */
export function renderKeys(keys: readonly LegendKey[]): TemplateResult {
  return html`<ul class="keys">
    ${keys.map(([symbol, label]) => html`<li><svg width="24" height="16" aria-hidden="true">${symbol}</svg>${label}</li>`)}
  </ul>`;
}
