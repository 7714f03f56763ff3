import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Stats } from '../../../../runtime/model/api/status.js';
import { baseStyles, dataStyles, listStyles } from '../../../components/index.js';
import { formatNumber, t } from '../../../i18n/index.js';
import { causeLabel, isInspectable, type Outcome, OUTCOME_TONES } from '../../problems.js';
import { hrefTo } from '../../router.js';
import { may, useSession } from '../../store/session/index.js';

/** The gravest first. */
const OUTCOMES: Outcome[] = ['dropped', 'rejected', 'skipped'];

@customElement('fs-problem-list')
export class ProblemList extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    listStyles,
    css`
      strong {
        min-width: 4ch;
        text-align: end;
      }
    `,
  ];

  @property({ attribute: false }) stats!: Stats;
  private readonly session = useSession(this);

  private renderProblem(outcome: Outcome, code: string, count: number): TemplateResult {
    const inspectable = isInspectable(outcome, code) && may(this.session.state, 'analyst');
    return html`<li class="row">
      <span class="grow wrap"
        >${inspectable ? html`<a class="cover" href=${hrefTo('/packets', { code })}>${causeLabel(code)}</a>` : causeLabel(code)}</span
      >
      <fs-badge tone=${OUTCOME_TONES[outcome]}>${t(`packets.outcome.${outcome}`)}</fs-badge>
      <strong class="numeric">${formatNumber(count)}</strong>
    </li>`;
  }

  override render(): TemplateResult {
    const rows = OUTCOMES.flatMap((outcome) =>
      Object.entries(this.stats[outcome])
        .filter(([, count]) => count > 0)
        .sort(([, a], [, b]) => b - a)
        .map(([code, count]) => this.renderProblem(outcome, code, count)),
    );
    if (rows.length > 0)
      return html`<ul>
        ${rows}
      </ul>`;
    return html`<fs-empty-state
      icon="check-circle"
      heading=${t('overview.noProblems')}
      description=${t('overview.noProblemsHint')}
    ></fs-empty-state>`;
  }
}
