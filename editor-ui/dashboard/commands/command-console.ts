import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Command, CommandDescription, CommandRequest } from '../../../runtime/model/command.js';
import { baseStyles } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { findLink, findType, useCommands } from '../store/commands/index.js';
import { useDevices } from '../store/devices/index.js';
import { messageOf } from '../store/wrappers.js';
import './command-editor.js';
import type { CommandEditor } from './command-editor.js';
import './command-status.js';
import { obstacleTo } from './obstacle.js';
import { hasSecrets, hasWizard, reusable } from './requests.js';
import './template-dialog.js';
import { commandTitle, targetName } from './wording.js';

/** The editor, with all that it takes to send what it holds. */
@customElement('fs-command-console')
export class CommandConsole extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        scroll-margin: 64px;
      }
    `,
  ];

  /** Sends only to this device. */
  @property() device = '';

  @state() private request?: CommandRequest;
  @state() private dialog?: 'confirm' | 'template';
  @state() private busy = false;
  @state() private refusal = '';
  @state() private sent?: Command;
  /** Counts the requests taken from elsewhere. Each gets a fresh form, with no half-typed text left over. */
  @state() private taken = 0;
  @query('fs-command-editor') private readonly editor!: CommandEditor;
  private readonly commands = useCommands(this);
  private readonly devices = useDevices(this);

  /** Fills in the form. */
  use(request: CommandRequest): void {
    this.edit(reusable(request, findType(this.commands.state, request)));
    this.taken++;
    this.scrollIntoView({ block: 'nearest' });
  }

  /** Sends it as it was, unless it had a secret, which must be typed again. */
  sendAgain(command: Command): void {
    const request = { ...command, link: findLink(this.commands.state.links, command)?.name };
    this.use(request);
    if (hasSecrets(request, this.type))
      this.refusal = t(request.params.confirm ? 'commands.confirmAgain' : 'commands.secretAgain');
    else this.confirmOrSend();
  }

  private get type(): CommandDescription | undefined {
    return this.request && findType(this.commands.state, this.request);
  }

  private edit(request: CommandRequest): void {
    this.request = request;
    this.refusal = '';
    this.sent = undefined;
  }

  private submit(): void {
    if (this.editor.reportValidity()) this.confirmOrSend();
  }

  private confirmOrSend(): void {
    if (this.type?.destructive) this.dialog = 'confirm';
    else void this.send();
  }

  private async send(): Promise<void> {
    if (this.busy || !this.request) return;
    this.busy = true;
    this.edit(this.request);
    try {
      this.sent = await this.commands.send(this.request);
    } catch (error) {
      this.refusal = messageOf(error);
    }
    this.busy = false;
    this.dialog = undefined;
  }

  private offerTemplate(): void {
    if (this.editor.reportTarget()) this.dialog = 'template';
  }

  private renderDialog(request: CommandRequest, type: CommandDescription): TemplateResult {
    const close = (): void => (this.dialog = undefined);
    if (this.dialog === 'template')
      return html`<fs-template-dialog
        .request=${reusable(request, type)}
        @close=${close}
      ></fs-template-dialog>`;
    return html`<fs-confirm
      heading=${t('commands.confirm', { command: commandTitle(request, type) })}
      action=${t('commands.send')}
      ?busy=${this.busy}
      @confirm=${this.send}
      @close=${close}
      >${t('commands.confirmHint', { target: targetName(this.devices.state, request.entity, type) })}</fs-confirm
    >`;
  }

  private renderActions(request: CommandRequest, type: CommandDescription): TemplateResult {
    const obstacle = obstacleTo(this.commands.state, request);
    return html`
      ${this.refusal ? html`<fs-notice>${this.refusal}</fs-notice>` : nothing}
      ${obstacle && !this.refusal ? html`<fs-notice tone="warn">${obstacle}</fs-notice>` : nothing}
      <div class="toolbar">
        <fs-button
          variant=${type.destructive ? 'danger' : 'primary'}
          icon="send"
          ?busy=${this.busy}
          @click=${this.submit}
          >${t('commands.send')}</fs-button
        >
        ${this.device ? nothing : html`<fs-button variant="ghost" @click=${this.offerTemplate}>${t('commands.saveTemplate')}</fs-button>`}
      </div>
      ${this.sent && !this.device ? html`<fs-command-status compact .command=${this.sent}></fs-command-status>` : nothing}
      ${this.dialog ? this.renderDialog(request, type) : nothing}
    `;
  }

  override render(): TemplateResult {
    const { request, type } = this;
    return html`<div class="stack">
      ${keyed(
        this.taken,
        html`<fs-command-editor
          device=${this.device}
          .value=${request}
          @change=${({ detail }: CustomEvent<CommandRequest>) => this.edit(detail)}
          @submit=${this.submit}
        ></fs-command-editor>`,
      )}
      ${request && type && !hasWizard(type) ? this.renderActions(request, type) : nothing}
    </div>`;
  }
}
