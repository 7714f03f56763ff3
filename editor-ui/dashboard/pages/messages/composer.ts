import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { byteLength, renderByteCounter } from '../../../components/byte-counter.js';
import { fieldStyles } from '../../../components/field-styles.js';
import { baseStyles, emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { obstacleTo } from '../../commands/obstacle.js';
import { useCommands } from '../../store/commands/index.js';
import { deviceName, useDevices } from '../../store/devices/index.js';
import { may, useSession } from '../../store/session/index.js';
import { messageOf } from '../../store/wrappers.js';
import { byteLimit, type Conversation, requestWith, type Way, waysInto } from './chat.js';

/** Writes into a conversation, or says why it cannot. It fires `sent`. */
@customElement('fs-composer')
export class Composer extends LitElement {
  static override styles = [
    baseStyles,
    fieldStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: var(--space-2);
      }
      .entry {
        align-items: end;
      }
      textarea.control {
        min-height: var(--control-height);
        max-height: 30dvh;
        padding-block: calc((var(--control-height) - 22px) / 2);
        line-height: 20px;
        resize: none;
        field-sizing: content;
      }
      .note {
        margin: 0;
      }
      .counter {
        flex: none;
      }
      fs-select {
        max-width: 50%;
      }
    `,
  ];

  @property({ attribute: false }) conversation: Conversation = {};
  /** The protocols of the conversation's messages. */
  @property({ attribute: false }) heard: string[] = [];

  @state() private text = '';
  @state() private link?: string;
  @state() private busy = false;
  @state() private refusal = '';
  @query('textarea') private readonly input!: HTMLTextAreaElement;
  private readonly commands = useCommands(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);

  private async send(way: Way): Promise<void> {
    const { text } = this;
    if (this.busy) return;
    this.busy = true;
    this.refusal = '';
    try {
      await this.commands.send(requestWith(way, text.trim()));
      // Whatever was typed meanwhile stays.
      if (this.text.startsWith(text)) this.text = this.text.slice(text.length);
      emit(this, 'sent');
    } catch (error) {
      this.refusal = messageOf(error);
    }
    this.busy = false;
  }

  private onInput(): void {
    this.text = this.input.value;
    this.refusal = '';
  }

  private renderLinks(ways: Way[], chosen: Way): TemplateResult | typeof nothing {
    if (ways.length < 2) return nothing;
    return html`<fs-select
      compact
      label=${t('commands.link')}
      .options=${ways.map(({ request: { link = '' } }) => ({ value: link, label: t('commands.over', { link }) }))}
      .value=${chosen.request.link ?? ''}
      @change=${({ detail }: CustomEvent<string>) => (this.link = detail)}
    ></fs-select>`;
  }

  private renderEntry(ways: Way[], way: Way): TemplateResult {
    const { channel = '', peer } = this.conversation;
    const label = t('messages.writeTo', { name: peer ? deviceName(this.devices.state, peer) : channel });
    const text = this.text.trim();
    const limit = byteLimit(way, this.commands.state, this.devices.state);
    const excess = byteLength(text) - (limit ?? Infinity);
    const obstacle = obstacleTo(this.commands.state, way.request);
    const error = this.refusal || (excess > 0 ? t('commands.tooLong', { count: excess }) : '');
    const sendable = text !== '' && excess <= 0 && !obstacle;
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== 'Enter' || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      if (sendable) void this.send(way);
    };
    return html`
      ${obstacle ? html`<fs-notice tone="warn">${obstacle}</fs-notice>` : nothing}
      <div class="entry row">
        <textarea
          class="control"
          rows="1"
          dir="auto"
          enterkeyhint="send"
          aria-label=${label}
          placeholder=${label}
          aria-describedby="note"
          aria-invalid=${excess > 0}
          .value=${live(this.text)}
          @input=${this.onInput}
          @keydown=${onKeyDown}
        ></textarea>
        <fs-button
          variant="primary"
          icon="send"
          label=${t('commands.send')}
          ?disabled=${!sendable}
          ?busy=${this.busy}
          @click=${() => this.send(way)}
        ></fs-button>
      </div>
      <div class="row">
        ${this.renderLinks(ways, way)}
        <p id="note" class="note grow wrap" role=${error ? 'alert' : nothing}>
          ${error || html`<span class="desktop-only">${t('messages.keys')}</span>`}
        </p>
        ${limit === undefined ? nothing : renderByteCounter(text, limit)}
      </div>
    `;
  }

  private get whyNoWay(): string {
    const { channel, peer } = this.conversation;
    if (peer) return t('messages.noChat');
    return channel ? t('messages.noWay') : t('messages.choose');
  }

  override render(): TemplateResult | typeof nothing {
    const { ready, links } = this.commands.state;
    if (!may(this.session.state, 'operator'))
      return html`<p class="muted small">${t('messages.readOnly')}</p>`;
    if (!ready) return nothing;
    const ways = waysInto(this.conversation, links, this.heard);
    const way = ways.find(({ request }) => request.link === this.link) ?? ways[0];
    return way ? this.renderEntry(ways, way) : html`<p class="muted small">${this.whyNoWay}</p>`;
  }
}
