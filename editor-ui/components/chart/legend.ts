import { css, html, nothing, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { formatValue, t } from '../../i18n/index.js';
import type { ColoredTrace } from './plot-canvas.js';
import { type Span, type Trace, within } from './samples.js';

export function formatSample({ boolean, unit }: Trace, value: number | undefined): string {
  return formatValue(boolean && value !== undefined ? value >= 0.5 : value, unit);
}

export function swatch({ token }: ColoredTrace): TemplateResult {
  return html`<span class="swatch" style=${styleMap({ background: `var(${token})` })}></span>`;
}

/** One line of the legend: the name, the extremes and the last value. Pressing it hides or shows the trace. */
export function legendEntry(
  trace: ColoredTrace,
  span: Span,
  shown: boolean,
  toggle: () => void,
): TemplateResult {
  const values = within(trace.points, span).map(([, value]) => value);
  const extremes = values.length > 1 && !trace.boolean;
  return html`<li>
    <button class="row" aria-pressed=${shown} @click=${toggle}>
      ${swatch(trace)}
      <span class="grow truncate" title=${trace.label}>${trace.label}</span>
      ${extremes ? html`<span class="extremes muted">${t('charts.extremes', { min: formatSample(trace, Math.min(...values)), max: formatSample(trace, Math.max(...values)) })}</span>` : nothing}
      <strong>${formatSample(trace, values.at(-1))}</strong>
    </button>
  </li>`;
}

export const legendStyles = css`
  .legend {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 420px), 1fr));
    gap: 0 var(--space-4);
    margin: var(--space-2) calc(-1 * var(--space-2)) 0;
    font-size: var(--text-small);
    font-variant-numeric: tabular-nums;
  }
  .legend li {
    container-type: inline-size;
  }
  .legend button {
    width: 100%;
    min-height: calc(var(--control-height-compact) - 6px);
    padding: 0 var(--space-2);
    border-radius: var(--radius-small);
    text-align: start;
    white-space: nowrap;
  }
  .legend button:hover {
    background: var(--color-bg-hover);
  }
  .legend [aria-pressed='false'] {
    opacity: 0.45;
  }
  .legend strong {
    min-width: 64px;
    text-align: end;
  }
  .swatch {
    flex: none;
    width: 12px;
    height: 4px;
    border-radius: 2px;
  }
  @container (max-width: 400px) {
    .extremes {
      display: none;
    }
  }
`;
