import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Condition, Rule, RuleSettings } from '../../../../runtime/model/rule.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { replaceQuery, usePlace } from '../../router.js';
import { useChannels } from '../../store/channels/index.js';
import { useDevices } from '../../store/devices/index.js';
import { useGeofences } from '../../store/geofences/index.js';
import { useRules } from '../../store/rules/index.js';
import { may, useSession } from '../../store/session/index.js';
import './kind-picker.js';
import './rule-drawer.js';
import './rule-list.js';
import { metricsOf, type Vocabulary } from './vocabulary.js';

@customElement('fs-rules-page')
export class RulesPage extends LitElement {
  static override styles = baseStyles;

  private readonly place = usePlace(this);
  private readonly rules = useRules(this);
  private readonly devices = useDevices(this);
  private readonly geofences = useGeofences(this);
  private readonly channels = useChannels(this);
  private readonly session = useSession(this);
  @state() private choosing = false;
  /** What the open drawer starts from, when its rule is new. */
  @state() private unsaved?: RuleSettings;
  private loadedRevision?: number | null;

  private get vocabulary(): Vocabulary {
    const { fences, ready } = this.geofences.state;
    return {
      metrics: metricsOf(Object.values(this.devices.state.byId)),
      fences: ready ? fences.map(({ id, name }) => ({ value: id, label: name })) : null,
      channels: this.channels.state.items.map(({ channel }) => channel).filter(Boolean),
    };
  }

  private get linkedRule(): Rule | undefined {
    return this.rules.state.items?.find(({ id }) => id === this.place.param('rule'));
  }

  private open(unsaved?: RuleSettings): void {
    this.choosing = false;
    this.unsaved = unsaved;
    replaceQuery({ rule: undefined });
  }

  private onKind({ detail: when }: CustomEvent<Condition>): void {
    this.open({ name: t(`rules.kind.${when.type}`), enabled: true, when, cooldownS: 0 });
  }

  protected override willUpdate(): void {
    if (!this.hasUpdated) void this.channels.load();
    const { revision } = this.rules.state;
    if (revision === this.loadedRevision) return;
    this.loadedRevision = revision;
    void this.rules.load();
  }

  private renderRules(items: Rule[], vocabulary: Vocabulary): TemplateResult {
    const lost = this.place.param('rule') && !this.linkedRule && !this.rules.state.loading;
    return html`
      ${lost ? html`<fs-notice tone="warn">${t('rules.notFound')}</fs-notice>` : nothing}
      <fs-card flush>
        ${
          items.length > 0
            ? html`<fs-rule-list .items=${items} .vocabulary=${vocabulary}></fs-rule-list>`
            : html`<fs-empty-state
                icon="rule"
                heading=${t('rules.none')}
                description=${t('rules.noneHint')}
              ></fs-empty-state>`
        }
      </fs-card>
    `;
  }

  private renderDrawer(vocabulary: Vocabulary): unknown {
    const rule: (RuleSettings & { id?: string }) | undefined = this.unsaved ?? this.linkedRule;
    if (!rule || this.place.param('device')) return nothing;
    const { id, ...settings } = rule;
    return keyed(
      id ?? rule,
      html`<fs-rule-drawer
        .ruleId=${id}
        .settings=${guard([rule], () => settings)}
        .vocabulary=${vocabulary}
        @duplicate=${({ detail }: CustomEvent<RuleSettings>) => this.open(detail)}
        @close=${() => this.open()}
      ></fs-rule-drawer>`,
    );
  }

  override render(): TemplateResult {
    const { items, error } = this.rules.state;
    const { vocabulary } = this;
    return html`
      <div class="stack">
        <fs-page-header heading=${t('rules.title')} description=${t('rules.description')}>
          <fs-button
            variant="primary"
            icon="plus"
            ?hidden=${!may(this.session.state, 'operator')}
            @click=${() => (this.choosing = true)}
            >${t('rules.new')}</fs-button
          >
        </fs-page-header>
        ${error ? html`<fs-load-error message=${error} @retry=${() => this.rules.load()}></fs-load-error>` : nothing}
        ${items ? this.renderRules(items, vocabulary) : html`<fs-spinner ?hidden=${Boolean(error)}></fs-spinner>`}
      </div>
      ${this.choosing ? html`<fs-kind-picker @choose=${this.onKind} @close=${() => (this.choosing = false)}></fs-kind-picker>` : nothing}
      ${this.renderDrawer(vocabulary)}
    `;
  }
}
