import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles } from '../../components/index.js';
import { PAGE_SIZE, useAlarms, worstFirst } from '../store/alarms/index.js';
import './alarm-list.js';

/** The open alarms, live and the worst first. Its content stands in when there are none. */
@customElement('fs-open-alarms')
export class OpenAlarms extends LitElement {
  static override styles = baseStyles;

  /** Only those of this device. */
  @property() entity?: string;
  @state() private page = 1;
  private readonly alarms = useAlarms(this);

  private turnTo({ detail }: CustomEvent<number>): void {
    this.page = detail;
    this.scrollIntoView();
  }

  override render(): TemplateResult {
    const { open, ready } = this.alarms.state;
    if (!ready) return html`<fs-spinner></fs-spinner>`;
    const alarms = Object.values(open)
      .filter(({ entity }) => !this.entity || entity === this.entity)
      .sort(worstFirst);
    if (alarms.length === 0) return html`<fs-card flush><slot></slot></fs-card>`;
    const page = Math.min(this.page, Math.ceil(alarms.length / PAGE_SIZE));
    return html`<div class="stack">
      <fs-card flush>
        <fs-alarm-list .alarms=${alarms.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)}></fs-alarm-list>
      </fs-card>
      <fs-pagination
        .page=${page}
        .size=${PAGE_SIZE}
        .total=${alarms.length}
        @change=${this.turnTo}
      ></fs-pagination>
    </div>`;
  }
}
