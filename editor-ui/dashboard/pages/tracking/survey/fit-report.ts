import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type {
  Accuracy,
  CrossCheck,
  ReceiverFit,
  SurveyFit,
} from '../../../../../runtime/model/api/survey.js';
import { baseStyles, dataStyles } from '../../../../components/index.js';
import { formatDistance, formatNumber, formatValue, t } from '../../../../i18n/index.js';
import { deviceName, useDevices } from '../../../store/devices/index.js';
import { rounded } from './describe.js';
import { plotStyles, renderPlot } from './fit-plot.js';
import { verdictOf } from './verdict.js';

const MIN_COVERAGE = 0.85;
const TONES = { better: 'ok', same: 'accent', mixed: 'warn', worse: 'warn' } as const;

const warning = (text: string): TemplateResult => html`<fs-notice tone="warn">${text}</fs-notice>`;
const hasWarning = ({ doubt, movedM }: ReceiverFit): number => Number(Boolean(doubt ?? movedM));

function renderVerdict(check: CrossCheck): TemplateResult {
  const verdict = verdictOf(check);
  const percent = Math.round(100 * (1 - check.after.medianM / check.before.medianM));
  return html`<fs-notice tone=${TONES[verdict]}>${t(`survey.${verdict}`, { percent })}</fs-notice>`;
}

function renderCheck(check: CrossCheck): TemplateResult {
  const row = (label: string, figure: (accuracy: Accuracy) => string): TemplateResult =>
    html`<tr>
      <th scope="row">${label}</th>
      <td class="end muted">${figure(check.before)}</td>
      <td class="end"><strong>${figure(check.after)}</strong></td>
    </tr>`;
  return html`
    ${renderVerdict(check)}
    <table class="numeric">
      <thead>
        <tr>
          <td></td>
          <th class="end">${t('survey.before')}</th>
          <th class="end">${t('survey.after')}</th>
        </tr>
      </thead>
      <tbody>
        ${row(t('survey.median'), ({ medianM }) => formatDistance(medianM))}
        ${row(t('survey.p90'), ({ p90M }) => formatDistance(p90M))}
        ${row(t('survey.coverage'), ({ coverage }) => formatValue(Math.round(100 * coverage), '%'))}
      </tbody>
    </table>
    ${check.after.coverage < MIN_COVERAGE ? warning(t('survey.overconfident')) : nothing}
    <p class="muted small">${t('survey.heldOut', { total: check.stretches })}</p>
  `;
}

/** What a fit does to the error, and how well each receiver follows it. */
@customElement('fs-survey-fit')
export class FitReport extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    plotStyles,
    css`
      .stack {
        gap: var(--space-3);
      }
      table :is(th, td):nth-child(n) {
        padding: var(--space-2) 0;
      }
      thead td {
        width: 50%;
      }
      li.stack {
        gap: var(--space-2);
        padding: var(--space-3) 0;
        border-top: 1px solid var(--color-border-base);
      }
      dl {
        display: flex;
        justify-content: space-between;
        gap: var(--space-2);
      }
    `,
  ];

  @property({ attribute: false }) fit!: SurveyFit;
  private readonly devices = useDevices(this);

  private readonly nameOf = (id: string): string => deviceName(this.devices.state, id);

  private renderReceiver(receiver: ReceiverFit): TemplateResult {
    const { id, samples, offsetDb, exponent, residualDb, doubt, movedM } = receiver;
    const figures = [
      [t('survey.samples'), formatNumber(samples)],
      [t('survey.offset'), (rounded(offsetDb) > 0 ? '+' : '') + formatValue(rounded(offsetDb), 'dB')],
      [t('survey.exponent'), formatNumber(rounded(exponent))],
      [t('survey.residual'), formatValue(rounded(residualDb), 'dB')],
    ];
    return html`<li class="stack">
      <h3 class="truncate">${this.nameOf(id)}</h3>
      ${movedM ? warning(t('survey.moved', { distance: formatDistance(movedM) })) : nothing}
      ${doubt ? warning(t(`survey.doubt.${doubt}`)) : nothing}
      <dl class="numeric">
        ${figures.map(
          ([label, figure]) =>
            html`<div>
              <dt class="muted small">${label}</dt>
              <dd>${figure}</dd>
            </div>`,
        )}
      </dl>
      ${renderPlot(receiver)}
    </li>`;
  }

  private renderLeftOut(cause: 'unplaced' | 'unfitted'): TemplateResult | typeof nothing {
    const names = this.fit[cause].map(this.nameOf).join(', ');
    return names ? warning(t(`survey.${cause}`, { names })) : nothing;
  }

  override render(): TemplateResult {
    const { check, receivers } = this.fit;
    const doubtfulFirst = [...receivers].sort(
      (a, b) => hasWarning(b) - hasWarning(a) || this.nameOf(a.id).localeCompare(this.nameOf(b.id)),
    );
    return html`<div class="stack">
      ${check ? renderCheck(check) : warning(t('survey.unchecked'))} ${this.renderLeftOut('unplaced')}
      ${this.renderLeftOut('unfitted')}
      <ul>
        ${doubtfulFirst.map((receiver) => this.renderReceiver(receiver))}
      </ul>
    </div>`;
  }
}
