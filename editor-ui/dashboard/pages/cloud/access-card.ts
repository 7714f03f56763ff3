import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { CloudPermissions, CloudStatus } from '../../../../runtime/model/api/cloud.js';
import type { CloudChannel } from '../../../../runtime/model/cloud.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';

const CHANNELS: CloudChannel[] = ['state', 'command', 'status', 'lifecycle', 'alarm'];

function renderChannel(channel: CloudChannel, isOn: boolean): TemplateResult {
  return html`<fs-badge tone=${isOn ? 'ok' : 'neutral'} icon=${isOn ? 'check' : 'minus-circle'}
    >${t(`cloud.channel.${channel}`)}${isOn ? nothing : `: ${t('cloud.channelOff')}`}</fs-badge
  >`;
}

function renderPermission(name: keyof CloudPermissions, isGiven: boolean): TemplateResult {
  return html`<li class="row">
    <span class="grow">${t(`cloud.permission.${name}`)}</span>
    <fs-badge tone=${isGiven ? 'warn' : 'neutral'} icon=${isGiven ? 'check' : 'lock'}
      >${t(isGiven ? 'cloud.yes' : 'cloud.no')}</fs-badge
    >
  </li>`;
}

/** What the cloud hears and may do. */
@customElement('fs-cloud-access')
export class CloudAccess extends LitElement {
  static override styles = [
    baseStyles,
    css`
      section,
      ul {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: var(--space-2);
      }
    `,
  ];

  @property({ attribute: false }) status!: CloudStatus;

  override render(): TemplateResult {
    const { channels, methods, permissions } = this.status;
    const given = Object.entries(permissions ?? {}) as [keyof CloudPermissions, boolean][];
    return html`<fs-card heading=${t('cloud.access')}>
      <div class="stack">
        <section>
          <h3>${t('cloud.channels')}</h3>
          <div class="toolbar">${CHANNELS.map((each) => renderChannel(each, channels.includes(each)))}</div>
        </section>
        <section ?hidden=${methods.length === 0}>
          <h3>${t('cloud.methods')}</h3>
          <div class="toolbar">${methods.map((method) => html`<fs-badge>${method}</fs-badge>`)}</div>
        </section>
        <section>
          <h3>${t('cloud.permissions')}</h3>
          <ul>
            ${given.map(([name, isGiven]) => renderPermission(name, isGiven))}
          </ul>
          <p class="muted small">${t('cloud.permissionsHint')}</p>
        </section>
      </div>
    </fs-card>`;
  }
}
