import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Message } from '../../../../runtime/model/observation.js';
import { baseStyles } from '../../../components/index.js';
import { formatDate, formatDateTime, formatTime, t } from '../../../i18n/index.js';
import { deviceHref } from '../../router.js';
import { deviceName, useDevices } from '../../store/devices/index.js';
import { conversationHref } from './addresses.js';
import { canChat, type Outgoing, splitSignature } from './chat.js';
import './outgoing-message.js';

/** A conversation, oldest first, with a line at each new day. */
@customElement('fs-message-list')
export class MessageList extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .message {
        display: flex;
        gap: var(--space-3);
        padding: var(--space-2) 0;
      }
      fs-avatar {
        margin-top: var(--space-1);
      }
      a {
        color: inherit;
        font-weight: 600;
      }
      a[href]:hover {
        color: var(--color-accent);
      }
      time,
      fs-icon {
        --icon-size: 14px;
        flex: none;
      }
      .channel {
        max-width: 35%;
      }
      fs-button {
        align-self: center;
      }
      @media (hover: hover) {
        .message:not(:hover, :focus-within) fs-button {
          opacity: 0;
        }
      }
      p {
        white-space: pre-wrap;
      }
      .day {
        gap: var(--space-3);
        padding: var(--space-2) 0;
      }
      .day::before,
      .day::after {
        content: '';
        flex: 1;
        border-top: 1px solid var(--color-border-base);
      }
    `,
  ];

  /** Newest first, as the store keeps them. */
  @property({ attribute: false }) messages: (Message | Outgoing)[] = [];
  /** Offers a direct reply to each sender. */
  @property({ type: Boolean }) replies = false;
  @property({ type: Boolean }) showChannels = false;
  /** They are all to us, so none says so. */
  @property({ type: Boolean }) direct = false;
  private readonly devices = useDevices(this);

  private renderMessage(message: Message): TemplateResult {
    const { entity, to, time, source } = message;
    const { signature, text } = splitSignature(message);
    const { state } = this.devices;
    const sender = entity ? deviceName(state, entity) : (signature ?? t('messages.unknownSender'));
    return html`<div class="message">
      <fs-avatar name=${sender}></fs-avatar>
      <div class="grow">
        <div class="row">
          <a class="truncate" href=${entity ? deviceHref(entity) : nothing}>${sender}</a>
          ${signature ? html`<span class="muted small">${t('messages.unverified')}</span>` : nothing}
          ${to && !this.direct ? html`<span class="muted small truncate">${t('messages.to', { name: deviceName(state, to) })}</span>` : nothing}
          <time class="muted small" title=${formatDateTime(time)}>${formatTime(time)}</time>
          ${source.private ? html`<fs-icon class="muted" name="lock" role="img" title=${t('messages.private')}></fs-icon>` : nothing}
          ${this.showChannels && source.channel ? html`<fs-badge class="channel">${source.channel}</fs-badge>` : nothing}
        </div>
        <p class="wrap" dir="auto" .textContent=${text}></p>
      </div>
      ${this.replies && entity && canChat(entity) ? html`<fs-button compact variant="ghost" icon="undo" label=${t('messages.reply', { name: sender })} href=${conversationHref({ peer: entity })}></fs-button>` : nothing}
    </div>`;
  }

  private renderItem(message: Message | Outgoing, before?: { time: number }): TemplateResult {
    const day = formatDate(message.time);
    return html`<li>
      ${before && formatDate(before.time) === day ? nothing : html`<div class="day row muted small">${day}</div>`}
      ${'command' in message ? html`<fs-outgoing-message .message=${message} ?addressed=${this.showChannels}></fs-outgoing-message>` : this.renderMessage(message)}
    </li>`;
  }

  override render(): TemplateResult {
    const messages = this.messages.toReversed();
    return html`<ol>
      ${repeat(
        messages,
        ({ id }) => id,
        (message, index) => this.renderItem(message, messages[index - 1]),
      )}
    </ol>`;
  }
}
