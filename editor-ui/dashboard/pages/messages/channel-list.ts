import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Channel } from '../../../../runtime/model/api/history.js';
import { baseStyles } from '../../../components/index.js';
import { formatNumber, t } from '../../../i18n/index.js';
import { hrefTo, navigate } from '../../router.js';

/** Undefined is all channels, and empty is the messages that name none. */
function channelHref(channel?: string): string {
  return hrefTo('/messages', channel === '' ? { unnamed: '1' } : { channel });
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

  @property({ attribute: false }) channels: Channel[] = [];
  @property({ attribute: false }) current?: string;

  override render(): TemplateResult {
    const total = this.channels.reduce((sum, { messages }) => sum + messages, 0);
    const options = [
      { value: channelHref(), label: t('messages.all'), messages: total },
      ...this.channels.map(({ channel, messages }) => ({
        value: channelHref(channel),
        label: channel || t('messages.unnamed'),
        messages,
      })),
    ];
    const current = channelHref(this.current);
    return html`
      <fs-select
        class="phone-only"
        compact
        label=${t('messages.channels')}
        .options=${options}
        .value=${current}
        @change=${(event: CustomEvent<string>) => navigate(event.detail)}
      ></fs-select>
      <nav class="desktop-only" aria-label=${t('messages.channels')}>
        ${options.map(
          ({ value, label, messages }) =>
            html`<a class="row" href=${value} aria-current=${value === current ? 'true' : nothing}>
              <span class="grow truncate">${label}</span
              ><span class="muted small numeric">${formatNumber(messages)}</span>
            </a>`,
        )}
      </nav>
    `;
  }
}
