import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { ConfigRecord } from '../../../../runtime/model/api/commissioning.js';
import { baseStyles, emit } from '../../../components/index.js';
import { formatDateTime, t } from '../../../i18n/index.js';
import { useCommands } from '../../store/commands/index.js';
import { OUTCOME_TONES, outcomeOf } from './outcome.js';
import { wizardStyles } from './styles.js';

const COMMANDS_READ = 100;

/** A node's saved configs, each with the node's last answer to it. It fires `choose` with a record. */
@customElement('fs-config-history')
export class ConfigHistory extends LitElement {
  static override styles = [baseStyles, wizardStyles];

  @property() entity = '';
  @property({ attribute: false }) records: ConfigRecord[] = [];
  private readonly commands = useCommands(this);

  protected override firstUpdated(): void {
    // Without them the list only lacks its answers.
    this.commands
      .load({ entity: this.entity, name: ['SET_CONFIG'], limit: COMMANDS_READ })
      .catch(() => undefined);
  }

  private renderAnswer({ config }: ConfigRecord): TemplateResult | typeof nothing {
    const [last] = Object.values(this.commands.state.byId)
      .filter(({ entity, params }) => entity === this.entity && params.cfg_id === config.cfg_id)
      .sort((a, b) => b.issuedAt - a.issuedAt);
    if (!last) return nothing;
    const outcome = outcomeOf(last);
    return html`<fs-badge tone=${OUTCOME_TONES[outcome]}>${t(`commissioning.outcome.${outcome}`)}</fs-badge>`;
  }

  private renderRecord(record: ConfigRecord): TemplateResult {
    const { config, active, source, createdAt } = record;
    return html`<li class="row">
      <div class="grow">
        <div class="toolbar">
          <strong class="truncate">${config.cfg_id}</strong>
          ${active ? html`<fs-badge>${t('commissioning.active')}</fs-badge>` : nothing}
          ${this.renderAnswer(record)}
        </div>
        <p class="small truncate">${config.sensors.map(({ sid }) => sid).join(', ')}</p>
        <p class="muted small truncate">${formatDateTime(createdAt)} · ${source}</p>
      </div>
      <fs-button
        variant="ghost"
        icon="copy"
        label=${t('commissioning.startFrom', { id: config.cfg_id })}
        @click=${() => emit(this, 'choose', record)}
      ></fs-button>
    </li>`;
  }

  override render(): TemplateResult {
    return html`<fs-card heading=${t('commissioning.history')}>
      <p class="muted" ?hidden=${this.records.length > 0}>${t('commissioning.noHistory')}</p>
      <ul class="lines">
        ${this.records.map((record) => this.renderRecord(record))}
      </ul>
    </fs-card>`;
  }
}
