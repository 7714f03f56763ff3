import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Entity } from '../../../runtime/model/entity.js';
import { baseStyles, emit } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { useDevices } from '../store/devices/index.js';
import { succeeded } from '../store/wrappers.js';

/** Deletes a device after asking, then fires `removed`. */
@customElement('fs-device-removal')
export class DeviceRemoval extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        margin-top: var(--space-2);
        padding-top: var(--space-5);
        border-top: 1px solid var(--color-border-base);
      }
    `,
  ];

  @property({ attribute: false }) device!: Entity;
  @state() private asking = false;
  @state() private busy = false;
  private readonly devices = useDevices(this);

  private async onConfirm(): Promise<void> {
    this.busy = true;
    if (await succeeded(this.devices.remove(this.device.id))) emit(this, 'removed');
    this.busy = this.asking = false;
  }

  override render(): TemplateResult {
    return html`
      <div class="row">
        <div class="grow">
          <h3>${t('device.delete')}</h3>
          <p class="muted small">${t('device.deleteHint')}</p>
        </div>
        <fs-button icon="trash" @click=${() => (this.asking = true)}>${t('common.delete')}</fs-button>
      </div>
      ${
        this.asking
          ? html`<fs-confirm
              heading=${t('device.deleteTitle')}
              action=${t('device.delete')}
              ?busy=${this.busy}
              @confirm=${this.onConfirm}
              @close=${() => (this.asking = false)}
              >${t('device.deleteWarning', { name: this.device.name })}</fs-confirm
            >`
          : nothing
      }
    `;
  }
}
