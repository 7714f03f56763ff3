import { css, html, svg, type TemplateResult } from 'lit';
import type { ReceiverFit } from '../../../../../runtime/model/api/survey.js';
import { formatDistance, formatValue, t } from '../../../../i18n/index.js';

const [WIDTH, HEIGHT] = [300, 84];
const [LEFT, RIGHT, TOP, BOTTOM] = [56, WIDTH - 4, 6, HEIGHT - 18];

export const plotStyles = css`
  svg {
    display: block;
    width: 100%;
    max-width: 360px;
  }
  svg text {
    fill: var(--color-text-secondary);
    font-size: 10px;
  }
  svg circle {
    fill: var(--color-text-secondary);
    opacity: 0.45;
  }
  .axes {
    fill: none;
    stroke: var(--color-border-strong);
  }
  .fitted {
    stroke: var(--color-accent);
    stroke-width: 2;
    stroke-linecap: round;
  }
`;

/** Signal against distance. Distance is logarithmic, which makes the fitted curve a straight line. */
export function renderPlot({ plot, rssiAt1M, exponent }: ReceiverFit): TemplateResult {
  const distances = plot.map(({ distanceM }) => distanceM);
  const [near, far] = [Math.min(...distances) / 1.1, Math.max(...distances) * 1.1];
  const fitted = (distanceM: number): number => rssiAt1M - 10 * exponent * Math.log10(distanceM);
  const levels = [...plot.map(({ rssi }) => rssi), fitted(near), fitted(far)];
  const [weak, strong] = [Math.floor(Math.min(...levels) - 1), Math.ceil(Math.max(...levels) + 1)];
  const x = (distanceM: number): number =>
    LEFT + ((RIGHT - LEFT) * Math.log(distanceM / near)) / Math.log(far / near);
  const y = (rssi: number): number => BOTTOM - ((BOTTOM - TOP) * (rssi - weak)) / (strong - weak);
  return html`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label=${t('survey.plot')}>
    <path class="axes" d="M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}" />
    ${plot.map(({ distanceM, rssi }) => svg`<circle cx=${x(distanceM)} cy=${y(rssi)} r="1.8" />`)}
    <line class="fitted" x1=${LEFT} y1=${y(fitted(near))} x2=${RIGHT} y2=${y(fitted(far))} />
    <text x=${LEFT - 5} y=${TOP + 7} text-anchor="end">${formatValue(strong, 'dBm')}</text>
    <text x=${LEFT - 5} y=${BOTTOM} text-anchor="end">${formatValue(weak, 'dBm')}</text>
    <text x=${LEFT} y=${HEIGHT - 5}>${formatDistance(near)}</text>
    <text x=${RIGHT} y=${HEIGHT - 5} text-anchor="end">${formatDistance(far)}</text>
  </svg>`;
}
