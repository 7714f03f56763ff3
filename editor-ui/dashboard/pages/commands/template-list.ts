import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { baseStyles, emit, listStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { commandTitle, targetName } from '../../commands/wording.js';
import { type CommandTemplate, findType, useCommands } from '../../store/commands/index.js';
import { useDevices } from '../../store/devices/index.js';
import { succeeded } from '../../store/wrappers.js';

/** The saved requests. It fires `use` with the one that was chosen, and is hidden while there are none. */
@customElement('fs-template-list')
export class TemplateList extends LitElement {
  static override styles = [
    baseStyles,
    listStyles,
    css`
      ul {
        max-height: 360px;
        overflow-y: auto;
      }
      li:hover {
        background: var(--color-bg-hover);
      }
      button {
        text-align: start;
      }
      button span {
        display: block;
      }
    `,
  ];

  @state() private doomed?: CommandTemplate;
  private readonly commands = useCommands(this);
  private readonly devices = useDevices(this);

  protected override willUpdate(): void {
    if (!this.hasUpdated) void succeeded(this.commands.loadTemplates());
    this.hidden = this.commands.state.templates.length === 0;
  }

  private renderTemplate(template: CommandTemplate): TemplateResult {
    const { title, request } = template;
    const type = findType(this.commands.state, request);
    return html`<li class="row">
      <button class="grow" @click=${() => emit(this, 'use', request)}>
        <span class="truncate">${title}</span>
        <span class="muted small truncate"
          >${commandTitle(request, type)} · ${targetName(this.devices.state, request.entity, type)}</span
        >
      </button>
      <fs-button
        compact
        variant="ghost"
        icon="trash"
        label=${t('commands.deleteTemplate', { title })}
        @click=${() => (this.doomed = template)}
      ></fs-button>
    </li>`;
  }

  private renderConfirm({ id, title }: CommandTemplate): TemplateResult {
    const close = (): void => (this.doomed = undefined);
    const remove = (): void => {
      close();
      void succeeded(this.commands.removeTemplate(id));
    };
    return html`<fs-confirm
      heading=${t('commands.deleteTemplate', { title })}
      action=${t('common.delete')}
      @confirm=${remove}
      @close=${close}
      >${t('commands.deleteTemplateHint')}</fs-confirm
    >`;
  }

  override render(): TemplateResult {
    const templates = this.commands.state.templates.toSorted((a, b) => a.title.localeCompare(b.title));
    return html`<fs-card flush heading=${t('commands.templates')}>
        <ul>
          ${templates.map((template) => this.renderTemplate(template))}
        </ul>
      </fs-card>
      ${this.doomed ? this.renderConfirm(this.doomed) : nothing}`;
  }
}
