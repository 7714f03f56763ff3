import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { DryRun, RuleSettings } from '../../../../runtime/model/rule.js';
import { baseStyles, now } from '../../../components/index.js';
import { DAY, formatDateTime, formatDuration, t } from '../../../i18n/index.js';
import { levelBadge } from '../../alarms/summary.js';
import { type PlotRange, spanOf } from '../../store/plots/index.js';
import { useDryRun } from '../../store/rules/index.js';
import '../charts/range-picker.js';

const PAGE_SIZE = 10;

function renderAlarm({ level, message, raisedAt, clearedAt }: DryRun['alarms'][number]): TemplateResult {
  const end =
    clearedAt === undefined
      ? t('rules.stillActive')
      : t('rules.clearedAfter', { duration: formatDuration(clearedAt - raisedAt) });
  return html`<li class="row">
    <div class="grow">
      <p class="wrap">${message}</p>
      <p class="muted small">${formatDateTime(raisedAt)} · ${end}</p>
    </div>
    ${levelBadge(level)}
  </li>`;
}

/** Tries a rule, saved or not, on the stored history. */
@customElement('fs-dry-run')
export class DryRunPanel extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        scroll-margin-top: -1px;
        padding-top: var(--space-4);
        border-top: 1px solid var(--color-border-base);
      }
      li {
        padding: var(--space-2) 0;
        border-top: 1px solid var(--color-border-base);
      }
    `,
  ];

  @property({ attribute: false }) rule!: RuleSettings;
  /** Says whether the rule is fit to run, having told the user why not. */
  @property({ attribute: false }) check: () => boolean = () => true;
  @state() private range: PlotRange = { lastMs: 7 * DAY };
  @state() private tried?: { rule: RuleSettings; range: PlotRange };
  @state() private page = 1;
  private readonly dryRun = useDryRun(this);

  private async run(): Promise<void> {
    if (!this.check()) return;
    const { rule, range } = this;
    this.tried = { rule, range };
    this.page = 1;
    await this.dryRun.start({ rule: { ...rule, enabled: true }, ...spanOf(range, now()) });
    await this.updateComplete;
    this.scrollIntoView();
  }

  private renderResult({ examined, total, alarms, stoppedAt }: DryRun): TemplateResult {
    const outdated = this.tried?.rule !== this.rule || this.tried.range !== this.range;
    const first = (this.page - 1) * PAGE_SIZE;
    return html`
      ${outdated ? html`<fs-notice tone="accent">${t('rules.outdated')}</fs-notice>` : nothing}
      <p role="status">
        <strong>${total > 0 ? t('rules.wouldRaise', { count: total }) : t('rules.wouldNotRaise')}</strong>
        <span class="muted">
          ${t('rules.examined', { count: examined })}
          ${total > alarms.length ? t('rules.newestShown', { count: alarms.length }) : nothing}
        </span>
      </p>
      ${stoppedAt === undefined ? nothing : html`<fs-notice tone="warn">${t('rules.stopped', { time: formatDateTime(stoppedAt) })}</fs-notice>`}
      <ul ?hidden=${alarms.length === 0}>
        ${alarms.slice(first, first + PAGE_SIZE).map(renderAlarm)}
      </ul>
      <fs-pagination
        .page=${this.page}
        .size=${PAGE_SIZE}
        .total=${alarms.length}
        @change=${({ detail }: CustomEvent<number>) => (this.page = detail)}
      ></fs-pagination>
    `;
  }

  private renderOutcome(): TemplateResult | typeof nothing {
    const { result, loading, error } = this.dryRun.state;
    // Until this panel has run, the store holds what another rule gave.
    if (!this.tried || loading) return nothing;
    return error ? html`<fs-notice>${error}</fs-notice>` : result ? this.renderResult(result) : nothing;
  }

  override render(): TemplateResult {
    return html`<div class="stack">
      <div>
        <h2>${t('rules.dryRun')}</h2>
        <p class="muted">${t('rules.dryRunHint')}</p>
      </div>
      <div class="toolbar">
        <fs-range-picker
          compact
          .value=${this.range}
          @change=${({ detail }: CustomEvent<PlotRange>) => (this.range = detail)}
        ></fs-range-picker>
        <fs-button icon="play" ?busy=${this.tried && this.dryRun.state.loading} @click=${this.run}
          >${t('rules.run')}</fs-button
        >
      </div>
      ${this.renderOutcome()}
    </div>`;
  }
}
