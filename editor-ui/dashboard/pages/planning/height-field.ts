import { html, type TemplateResult } from 'lit';
import '../../../components/number-field.js';
import { unitOf } from '../../../i18n/index.js';

const MAX_MAST_M = 10_000;

/** A mast's height in the viewer's unit. `onChange` gets metres, and only ones that can be used. */
export function heightField(
  label: string,
  metres: number,
  onChange: (metres: number) => void,
): TemplateResult {
  const { symbol, size } = unitOf('height');
  const max = Math.floor(MAX_MAST_M / size);
  const change = ({ detail }: CustomEvent<number | null>): void => {
    if (detail !== null && detail >= 0 && detail <= max) onChange(Number((detail * size).toFixed(4)));
  };
  return html`<fs-number
    required
    label=${label}
    unit=${symbol}
    min="0"
    max=${max}
    .value=${Number((metres / size).toFixed(size === 1 ? 2 : 1))}
    @change=${change}
  ></fs-number>`;
}
