import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import type { Command, CommandRequest } from '../../../../runtime/model/command.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import '../../commands/command-console.js';
import type { CommandConsole } from '../../commands/command-console.js';
import '../../commands/command-history.js';
import '../../exports/export-button.js';
import { replaceQuery, usePlace } from '../../router.js';
import { useCommands } from '../../store/commands/index.js';
import { may, useSession } from '../../store/session/index.js';
import { filterAt, renderFilters } from './history-filters.js';
import './guard-switches.js';
import './link-list.js';
import './schedules/schedules-panel.js';
import './template-list.js';

const VIEWS = ['console', 'schedules'] as const;

@customElement('fs-commands-page')
export class CommandsPage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      /* The list of devices drops out of the card. */
      .console {
        overflow: visible;
      }
      @media (min-width: 1100px) {
        .columns {
          grid-template-columns: minmax(0, 5fr) minmax(0, 6fr);
        }
      }
    `,
  ];

  @query('fs-command-console') private readonly console!: CommandConsole | null;
  private readonly place = usePlace(this);
  private readonly commands = useCommands(this);
  private readonly session = useSession(this);

  private renderHistory(): TemplateResult {
    return html`<section class="stack" aria-label=${t('commands.history')}>
      ${renderFilters(this.place, this.commands.state.types)}
      <fs-command-history
        .filter=${filterAt(this.place)}
        @again=${({ detail }: CustomEvent<Command>) => this.console?.sendAgain(detail)}
      ></fs-command-history>
    </section>`;
  }

  private renderConsole(): TemplateResult {
    return html`<div class="columns stack">
      <div class="stack">
        <fs-card class="console" heading=${t('commands.new')}
          ><fs-command-console></fs-command-console
        ></fs-card>
        <fs-template-list
          @use=${({ detail }: CustomEvent<CommandRequest>) => this.console?.use(detail)}
        ></fs-template-list>
        ${this.commands.state.ready ? html`<fs-link-list></fs-link-list><fs-guard-switches></fs-guard-switches>` : nothing}
      </div>
      ${this.renderHistory()}
    </div>`;
  }

  private renderViews(): TemplateResult {
    const view = VIEWS.find((name) => name === this.place.param('view')) ?? 'console';
    return html`<fs-page-header heading=${t('commands.title')}>
        <fs-segmented
          label=${t('commands.view')}
          .options=${VIEWS.map((value) => ({ value, label: t(`commands.view.${value}`) }))}
          .value=${view}
          @change=${({ detail }: CustomEvent<string>) => replaceQuery({ view: detail })}
        ></fs-segmented>
        <fs-export-button compact kind="commands"></fs-export-button>
      </fs-page-header>
      ${view === 'console' ? this.renderConsole() : html`<fs-schedules-panel></fs-schedules-panel>`}`;
  }

  override render(): TemplateResult {
    return html`<div class="stack">
      ${
        may(this.session.state, 'operator')
          ? this.renderViews()
          : html`<fs-page-header heading=${t('commands.title')}
                ><fs-export-button compact kind="commands"></fs-export-button></fs-page-header
              >${this.renderHistory()}`
      }
    </div>`;
  }
}
