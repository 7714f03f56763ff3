import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Channel } from '../../../../runtime/model/api/history.js';
import { baseStyles, type Option } from '../../../components/index.js';
import { formatNumber, t } from '../../../i18n/index.js';
import { navigate } from '../../router.js';
import { deviceName, useDevices } from '../../store/devices/index.js';
import { conversationHref } from './addresses.js';
import type { Conversation } from './chat.js';

interface Entry extends Option {
  messages?: number;
}

/** Links on a desktop, and a select on a phone. */
@customElement('fs-channel-list')
export class ChannelList extends LitElement {
  static override styles = [
    baseStyles,
    css`
      a {
        height: var(--control-height);
        margin-bottom: 2px;
        padding: 0 10px;
        border-radius: var(--radius-control);
        outline-offset: -2px !important;
        color: inherit;
      }
      h3 {
        padding: var(--space-4) 10px var(--space-1);
      }
      a:hover {
        background: var(--color-bg-hover);
      }
      a[aria-current] {
        background: var(--color-accent-soft);
        color: var(--color-accent);
        font-weight: 500;
      }
    `,
  ];

  @property({ attribute: false }) channels: Omit<Channel, 'lastAt'>[] = [];
  /** The devices with which there is a direct conversation. */
  @property({ attribute: false }) peers: string[] = [];
  @property({ attribute: false }) current: Conversation = {};
  private readonly devices = useDevices(this);

  private renderLinks(label: string, entries: Entry[]): TemplateResult {
    const current = conversationHref(this.current);
    return html`<nav aria-label=${label}>
      ${repeat(
        entries,
        ({ value }) => value,
        ({ value, label, messages }) =>
          html`<a class="row" href=${value} aria-current=${value === current ? 'true' : nothing}>
            <span class="grow truncate">${label}</span
            >${messages ? html`<span class="muted small numeric">${formatNumber(messages)}</span>` : nothing}
          </a>`,
      )}
    </nav>`;
  }

  override render(): TemplateResult {
    const total = this.channels.reduce((sum, { messages }) => sum + messages, 0);
    const channels = [
      { value: conversationHref({}), label: t('messages.all'), messages: total },
      ...this.channels.map(({ channel, messages }) => ({
        value: conversationHref({ channel }),
        label: channel || t('messages.unnamed'),
        messages,
      })),
    ];
    const peers = this.peers
      .map((peer) => ({ value: conversationHref({ peer }), label: deviceName(this.devices.state, peer) }))
      .sort((a, b) => a.label.localeCompare(b.label));
    return html`
      <fs-select
        class="phone-only"
        compact
        label=${t('messages.channels')}
        .options=${[...channels, ...peers.map(({ value, label }) => ({ value, label: t('messages.with', { name: label }) }))]}
        .value=${conversationHref(this.current)}
        @change=${(event: CustomEvent<string>) => navigate(event.detail)}
      ></fs-select>
      <div class="desktop-only">
        ${this.renderLinks(t('messages.channels'), channels)}
        ${
          peers.length > 0
            ? html`<h3 class="muted small">${t('messages.direct')}</h3>
                ${this.renderLinks(t('messages.direct'), peers)}`
            : nothing
        }
      </div>
    `;
  }
}
