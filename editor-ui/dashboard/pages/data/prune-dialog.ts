import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { DataUsage } from '../../../../runtime/model/api/data.js';
import { baseStyles, emit, now } from '../../../components/index.js';
import { DAY, formatDateTime, lookUp, t } from '../../../i18n/index.js';
import { useData } from '../../store/data/index.js';
import { messageOf, succeeded } from '../../store/wrappers.js';
import { fromField, toField } from '../../../components/moment-field.js';

/** A date is typed a digit at a time, and a count can be long work. */
const TYPING_PAUSE_MS = 300;

/** Counts what is older than a date, and removes it when told to. It fires `close`. */
@customElement('fs-data-prune')
export class DataPrune extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        --modal-width: 460px;
        display: contents;
      }
    `,
  ];

  @property({ attribute: false }) usage!: DataUsage;

  private readonly data = useData(this);
  @state() private typed = '';
  /** For the date as typed, once it has been counted. */
  @state() private preview?: { before: number; rows: number };
  @state() private error = '';
  /** Set while it prunes. */
  @state() private removed?: number;
  private timer?: number;

  protected override willUpdate(): void {
    if (!this.hasUpdated) this.choose(toField(now() - (this.usage.retentionDays * DAY) / 2), 0);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearTimeout(this.timer);
  }

  private choose(typed: string, pauseMs = TYPING_PAUSE_MS): void {
    this.typed = typed;
    this.preview = undefined;
    this.error = '';
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.count(typed), pauseMs);
  }

  private async count(typed: string): Promise<void> {
    const chosen = fromField(typed);
    if (chosen === undefined) return;
    // Fixed here, so that nothing that arrives after the count goes too.
    const before = Math.min(chosen, Math.floor(now()));
    try {
      const rows = await this.data.countOlder(this.usage.kind, before);
      if (typed === this.typed) this.preview = { before, rows };
    } catch (error) {
      if (typed === this.typed) this.error = messageOf(error);
    }
  }

  private async prune(): Promise<void> {
    this.removed = 0;
    const pruning = this.data.prune(this.usage.kind, this.preview!.before, (count) => {
      this.removed = count;
      return this.isConnected;
    });
    if (await succeeded(pruning)) return emit(this, 'close');
    this.removed = undefined;
    this.choose(this.typed, 0);
  }

  private get outlook(): { tone: 'neutral' | 'warn' | 'danger'; text: string } {
    const { preview, removed, error } = this;
    if (error) return { tone: 'danger', text: error };
    if (!preview) return { tone: 'neutral', text: t(this.typed ? 'data.counting' : 'data.chooseDate') };
    const { rows, before } = preview;
    if (removed !== undefined) return { tone: 'neutral', text: t('data.pruning', { removed, rows }) };
    if (rows === 0) return { tone: 'neutral', text: t('data.nothingOlder') };
    return { tone: 'warn', text: t('data.willGo', { count: rows, time: formatDateTime(before) }) };
  }

  override render(): TemplateResult {
    const { kind } = this.usage;
    const close = (): void => emit(this, 'close');
    const busy = this.removed !== undefined;
    const { tone, text } = this.outlook;
    const stays = lookUp('data', `stays.${kind}`);
    return html`<fs-modal heading=${t('data.pruneKind', { kind: t(`data.kind.${kind}`) })} @close=${close}>
      <div class="stack">
        <fs-input
          type="datetime-local"
          label=${t('data.olderThan')}
          hint=${stays ?? nothing}
          ?inert=${busy}
          .value=${this.typed}
          @change=${({ detail }: CustomEvent<string>) => this.choose(detail)}
        ></fs-input>
        <fs-notice tone=${tone}>${text}</fs-notice>
      </div>
      <fs-button slot="footer" @click=${close}>${t(busy ? 'data.stop' : 'common.cancel')}</fs-button>
      <fs-button
        slot="footer"
        variant="danger"
        ?disabled=${!this.preview?.rows}
        ?busy=${busy}
        @click=${this.prune}
        >${t('common.delete')}</fs-button
      >
    </fs-modal>`;
  }
}
