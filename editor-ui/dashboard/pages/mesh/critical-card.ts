import { html, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { CriticalRelay } from '../../../../runtime/model/mesh.js';
import { t } from '../../../i18n/index.js';
import { hrefTo } from '../../router.js';
import { findDevice } from '../../store/devices/index.js';
import { useRules } from '../../store/rules/index.js';
import { may, useSession } from '../../store/session/index.js';
import { succeeded } from '../../store/wrappers.js';
import { PagedCard } from './paged-card.js';

@customElement('fs-critical-card')
export class CriticalCard extends PagedCard {
  @property({ attribute: false }) relays: CriticalRelay[] = [];
  @state() private adding = false;
  private readonly rules = useRules(this);
  private readonly session = useSession(this);
  private loadedRevision?: number | null;

  protected override willUpdate(): void {
    const { revision } = this.rules.state;
    if (revision === this.loadedRevision) return;
    this.loadedRevision = revision;
    void this.rules.load();
  }

  private async addRule(): Promise<void> {
    this.adding = true;
    const when = { type: 'split', minCutOff: 1 } as const;
    await succeeded(this.rules.add({ name: t('rules.kind.split'), enabled: true, when, cooldownS: 0 }));
    this.adding = false;
  }

  private renderRule(): TemplateResult | typeof nothing {
    const rules = this.rules.state.items?.filter(({ when }) => when.type === 'split');
    const rule = rules?.find(({ enabled }) => enabled) ?? rules?.[0];
    if (rule) {
      return html`<fs-button
        slot="actions"
        compact
        variant="ghost"
        icon=${rule.enabled ? 'check' : 'mute'}
        href=${hrefTo('/rules', { rule: rule.id })}
        >${t(rule.enabled ? 'mesh.ruleOn' : 'mesh.ruleOff')}</fs-button
      >`;
    }
    if (!rules || !may(this.session.state, 'operator')) return nothing;
    return html`<fs-button slot="actions" compact icon="bell" ?busy=${this.adding} @click=${this.addRule}
      >${t('mesh.addRule')}</fs-button
    >`;
  }

  private renderRelay({ entity, cutOff }: CriticalRelay): TemplateResult {
    const device = findDevice(this.devices.state, entity);
    return html`<li class="row">
      <div class="grow">
        <p class="row">${this.renderNode(entity)}</p>
        <p class="muted small">${t('mesh.cutOff', { count: cutOff })}</p>
      </div>
      <fs-button
        compact
        variant="ghost"
        icon="pin"
        label=${t('device.showOnMap')}
        href=${hrefTo('/map', { focus: entity })}
        ?hidden=${!device?.position || device.hidden}
      ></fs-button>
    </li>`;
  }

  override render(): TemplateResult {
    return html`<fs-card flush wrap heading=${t('mesh.critical')}>
      ${this.renderRule()}
      <p class="inset muted">${t(this.relays.length > 0 ? 'mesh.criticalHint' : 'mesh.noCritical')}</p>
      ${this.renderPaged(this.relays, 6, (relay) => this.renderRelay(relay))}
    </fs-card>`;
  }
}
