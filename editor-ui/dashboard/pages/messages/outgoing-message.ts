import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles, toneStyles } from '../../../components/index.js';
import { formatDateTime, formatTime, t } from '../../../i18n/index.js';
import { type Stage, STAGE_STYLES, stageOf } from '../../commands/progress.js';
import { localised } from '../../commands/wording.js';
import { useCommands } from '../../store/commands/index.js';
import { deviceName, useDevices } from '../../store/devices/index.js';
import { may, useSession } from '../../store/session/index.js';
import { succeeded } from '../../store/wrappers.js';
import type { Outgoing } from './chat.js';

/** Nobody acknowledges a channel's message: the most that can be known is that another node passed it on. */
function deliveryText(stage: Stage, { peer }: Outgoing): string {
  return t(stage === 'confirmed' && !peer ? 'messages.state.relayed' : `messages.state.${stage}`);
}

/** A message of our own, with how far it has come. */
@customElement('fs-outgoing-message')
export class OutgoingMessage extends LitElement {
  static override styles = [
    baseStyles,
    toneStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        align-items: end;
        gap: var(--space-1);
        padding: var(--space-2) 0 var(--space-2) 15%;
      }
      :host > * {
        max-width: 100%;
      }
      .bubble {
        padding: var(--space-2) var(--space-3);
        border-radius: var(--radius-card) var(--radius-card) var(--space-1);
        background: var(--color-accent-soft);
        white-space: pre-wrap;
      }
      .toolbar {
        justify-content: end;
        row-gap: 0;
        text-align: end;
      }
      [data-tone] {
        --icon-size: 14px;
        gap: var(--space-1);
        color: var(--tone);
      }
    `,
  ];

  @property({ attribute: false }) message!: Outgoing;
  /** Says where it went, among the messages of all channels. */
  @property({ type: Boolean }) addressed = false;

  @state() private busy = false;
  private readonly commands = useCommands(this);
  private readonly devices = useDevices(this);
  private readonly session = useSession(this);

  private async retry(): Promise<void> {
    const { entity, name, params, link } = this.message.command;
    this.busy = true;
    // A channel's index means something only on its own link.
    await succeeded(
      this.commands.resend({ entity, name, params, link: this.message.peer ? undefined : link }),
    );
    this.busy = false;
  }

  private renderAction(stage: Stage): TemplateResult | typeof nothing {
    if (!may(this.session.state, 'operator')) return nothing;
    if (stage === 'queued')
      return html`<fs-button
        compact
        variant="ghost"
        @click=${() => succeeded(this.commands.cancel(this.message.id))}
        >${t('common.cancel')}</fs-button
      >`;
    if (stage !== 'failed' && stage !== 'timeout') return nothing;
    return html`<fs-button compact ?busy=${this.busy} @click=${this.retry}>${t('common.retry')}</fs-button>`;
  }

  override render(): TemplateResult {
    const { text, time, peer, channel, command } = this.message;
    const stage = stageOf(command);
    const { tone, icon } = STAGE_STYLES[stage];
    const name = peer ? deviceName(this.devices.state, peer) : channel;
    const author = command.issuer.user ?? command.issuer.from;
    return html`
      <p class="bubble wrap" dir="auto" .textContent=${text}></p>
      <div class="toolbar muted small">
        <span class="truncate"
          >${[author, this.addressed && name && t('messages.to', { name })].filter(Boolean).join(' · ')}</span
        >
        <time title=${formatDateTime(time)}>${formatTime(time)}</time>
        <span class="row" data-tone=${tone}
          ><fs-icon name=${icon}></fs-icon>${deliveryText(stage, this.message)}</span
        >
      </div>
      ${command.detail ? html`<p class="muted small wrap">${localised(command.detail)}</p>` : nothing}
      ${this.renderAction(stage)}
    `;
  }
}
