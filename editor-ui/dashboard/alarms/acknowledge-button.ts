import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Alarm } from '../../../runtime/model/alarm.js';
import { baseStyles } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { useAlarms } from '../store/alarms/index.js';
import { may, useSession } from '../store/session/index.js';
import { succeeded } from '../store/wrappers.js';

/** Acknowledges in one click. It hides when that is done, and from those who may not. */
@customElement('fs-acknowledge-button')
export class AcknowledgeButton extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        flex: none;
      }
    `,
  ];

  @property({ attribute: false }) alarm!: Alarm;
  @state() private busy = false;
  private readonly alarms = useAlarms(this);
  private readonly session = useSession(this);

  protected override willUpdate(): void {
    this.hidden = this.alarm.acknowledged || !may(this.session.state, 'operator');
  }

  private async acknowledge({ detail: clicks }: MouseEvent): Promise<void> {
    // By the second of a double click, the next alarm may be under the pointer.
    if (clicks > 1) return;
    this.busy = true;
    await succeeded(this.alarms.acknowledge(this.alarm.id));
    this.busy = false;
  }

  override render(): TemplateResult {
    const label = t('alarms.acknowledge');
    return html`
      <fs-button class="desktop-only" compact icon="check" ?busy=${this.busy} @click=${this.acknowledge}
        >${label}</fs-button
      >
      <fs-button
        class="phone-only"
        icon="check"
        label=${label}
        ?busy=${this.busy}
        @click=${this.acknowledge}
      ></fs-button>
    `;
  }
}
