import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Shelving } from '../../../runtime/model/api/alarms.js';
import { baseStyles, emit } from '../../components/index.js';
import { formatDuration, MINUTE, t } from '../../i18n/index.js';
import { useAlarms } from '../store/alarms/index.js';
import { succeeded } from '../store/wrappers.js';

export type AlarmAction = 'acknowledge' | 'acknowledgeAll' | 'shelve';

const SHELF_MINUTES = [15, 30, 60, 120, 240, 480, 720, 1440, 4320, 10_080, 43_200];

/** Asks for a note, and for a time if it is to shelve, then acts. It fires `close`. */
@customElement('fs-alarm-action')
export class ActionDialog extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        --modal-width: 440px;
        display: contents;
      }
    `,
  ];

  @property() action: AlarmAction = 'acknowledge';
  @property() alarmId = '';
  @state() private busy = false;
  private readonly form: Shelving = { minutes: 60 };
  private readonly alarms = useAlarms(this);

  private send(): Promise<void> {
    const note = this.form.note?.trim() || undefined;
    switch (this.action) {
      case 'acknowledge':
        return this.alarms.acknowledge(this.alarmId, { note });
      case 'acknowledgeAll':
        return this.alarms.acknowledgeAll({ note });
      case 'shelve':
        return this.alarms.shelve(this.alarmId, { minutes: this.form.minutes, note });
    }
  }

  private async submit(event: Event): Promise<void> {
    event.preventDefault();
    if (this.busy) return;
    this.busy = true;
    if (await succeeded(this.send())) this.close();
    this.busy = false;
  }

  private close(): void {
    emit(this, 'close');
  }

  private renderDuration(): TemplateResult {
    return html`<fs-select
      label=${t('alarms.shelveFor')}
      .options=${SHELF_MINUTES.map((minutes) => ({ value: String(minutes), label: formatDuration(minutes * MINUTE) }))}
      .value=${String(this.form.minutes)}
      @change=${({ detail }: CustomEvent<string>) => (this.form.minutes = Number(detail))}
    ></fs-select>`;
  }

  override render(): TemplateResult {
    const label = t(`alarms.${this.action}`);
    return html`<fs-modal heading=${label} @close=${this.close}>
      <form class="stack" @submit=${this.submit}>
        <p class="muted">${t(`alarms.hint.${this.action}`)}</p>
        ${this.action === 'shelve' ? this.renderDuration() : nothing}
        <fs-input
          autofocus
          maxlength="500"
          label=${t('alarms.note')}
          @change=${({ detail }: CustomEvent<string>) => (this.form.note = detail)}
        ></fs-input>
      </form>
      <fs-button slot="footer" @click=${this.close}>${t('common.cancel')}</fs-button>
      <fs-button slot="footer" variant="primary" ?busy=${this.busy} @click=${this.submit}>${label}</fs-button>
    </fs-modal>`;
  }
}
