import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { CloudStatus } from '../../../../runtime/model/api/cloud.js';
import { baseStyles, type IconName, type Tone, toneStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';

const STATE_LOOKS: Record<CloudStatus['state'], { tone: Tone; icon: IconName }> = {
  off: { tone: 'neutral', icon: 'minus-circle' },
  connecting: { tone: 'neutral', icon: 'clock' },
  unclaimed: { tone: 'accent', icon: 'key' },
  connected: { tone: 'ok', icon: 'check-circle' },
  disconnected: { tone: 'danger', icon: 'close-circle' },
};

/** The link's state and its cause, under the slotted heading. */
@customElement('fs-cloud-state')
export class CloudLinkState extends LitElement {
  static override styles = [
    baseStyles,
    toneStyles,
    css`
      p {
        margin-top: 2px;
      }
      .cause {
        margin-top: var(--space-2);
        color: var(--tone);
      }
    `,
  ];

  @property({ attribute: false }) status!: CloudStatus;

  override render(): TemplateResult {
    const { state, address, detail } = this.status;
    const { tone, icon } = STATE_LOOKS[state];
    return html`
      <div class="row">
        <div class="grow"><slot></slot></div>
        <fs-badge tone=${tone} icon=${icon}>${t(`cloud.state.${state}`)}</fs-badge>
      </div>
      <p class="muted small wrap">${address}</p>
      ${detail ? html`<p class="cause wrap" data-tone=${state === 'disconnected' ? tone : 'neutral'}>${detail}</p>` : nothing}
    `;
  }
}
