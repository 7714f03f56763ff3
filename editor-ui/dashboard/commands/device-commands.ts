import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import type { Command } from '../../../runtime/model/command.js';
import { baseStyles } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { conversationHref } from '../pages/messages/addresses.js';
import { canChat } from '../pages/messages/chat.js';
import { typesFor, useCommands } from '../store/commands/index.js';
import { may, useSession } from '../store/session/index.js';
import { showsModule } from '../store/settings/index.js';
import './command-console.js';
import type { CommandConsole } from './command-console.js';
import './command-history.js';

/** The Commands tab of a device's drawer. */
@customElement('fs-device-commands')
export class DeviceCommands extends LitElement {
  static override styles = baseStyles;

  @property() deviceId = '';
  @query('fs-command-console') private readonly console!: CommandConsole | null;
  private readonly commands = useCommands(this);
  private readonly session = useSession(this);

  override render(): TemplateResult {
    const maySend = typesFor(this.commands.state, this.deviceId).some(({ role }) =>
      may(this.session.state, role),
    );
    return html`<div class="stack">
      ${
        maySend
          ? html`<fs-command-console device=${this.deviceId}></fs-command-console>
              ${canChat(this.deviceId) && showsModule('messages') ? html`<a href=${conversationHref({ peer: this.deviceId })}>${t('messages.write')}</a>` : nothing}
              <h3>${t('commands.history')}</h3>`
          : nothing
      }
      <fs-command-history
        .filter=${{ entity: this.deviceId }}
        @again=${({ detail }: CustomEvent<Command>) => this.console?.sendAgain(detail)}
      ></fs-command-history>
    </div>`;
  }
}
