import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Candidate, DeviceInfo } from '../../../../runtime/model/api/provisioning.js';
import '../../../components/combobox.js';
import { baseStyles, dataStyles, emit, type Option } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { useDevices } from '../../store/devices/index.js';
import { useProvisioning } from '../../store/provisioning/index.js';
import { succeeded } from '../../store/wrappers.js';
import type { Draft, Inspection } from './draft.js';
import { onSubmit, renderBack, renderFailure, stepStyles } from './parts.js';

const MAX_LABEL = 80;

function renderInfo({ name, firmware, version, chip, os = '', osVersion = '' }: DeviceInfo): TemplateResult {
  const facts = [
    [t('provisioning.name'), name],
    [t('provisioning.firmware'), `${firmware} ${version}`],
    [t('provisioning.chip'), chip],
    [t('provisioning.system'), `${os} ${osVersion}`],
  ] as const;
  return html`<dl class="facts">
    ${facts
      .filter(([, value]) => value.trim())
      .map(
        ([label, value]) =>
          html`<dt>${label}</dt>
            <dd class="wrap">${value}</dd>`,
      )}
  </dl>`;
}

/** Names a station device, or shows what an Improv one is. It fires `edit`, `inspect`, `back` and `next`. */
@customElement('fs-details-step')
export class DetailsStep extends LitElement {
  static override styles = [
    baseStyles,
    dataStyles,
    stepStyles,
    css`
      /* The zone's suggestions reach past the card. */
      fs-card {
        overflow: visible;
      }
    `,
  ];

  @property({ attribute: false }) device!: Candidate;
  @property({ attribute: false }) draft!: Draft;
  @property({ attribute: false }) inspection?: Inspection;
  @state() private identifying = false;
  private readonly provisioning = useProvisioning(this);
  private readonly devices = useDevices(this);

  private get zones(): Option[] {
    const zones = new Set(Object.values(this.devices.state.byId).flatMap(({ zone }) => zone ?? []));
    return [...zones].sort().map((zone) => ({ value: zone, label: zone }));
  }

  private async identify(): Promise<void> {
    this.identifying = true;
    await succeeded(this.provisioning.identify(this.device.externalId));
    this.identifying = false;
  }

  private renderStation(): TemplateResult {
    const { name, zone } = this.draft;
    const onZone = ({ detail }: CustomEvent<string>): void =>
      emit(this, 'edit', { zone: detail.slice(0, MAX_LABEL) });
    return html`
      <fs-input
        label=${t('provisioning.name')}
        maxlength=${MAX_LABEL}
        .value=${name}
        @change=${({ detail }: CustomEvent<string>) => emit(this, 'edit', { name: detail })}
      ></fs-input>
      <fs-combobox
        label=${t('station.zone')}
        hint=${t('provisioning.zoneHint')}
        .options=${this.zones}
        .value=${zone}
        @change=${onZone}
        @choose=${onZone}
      ></fs-combobox>
    `;
  }

  private renderImprov(): TemplateResult {
    const { state, info, capabilities = this.device.capabilities } = this.inspection ?? {};
    return html`
      <p class="muted">${t('provisioning.improvHint')}</p>
      ${
        capabilities?.includes('identify')
          ? html`<div class="toolbar">
              <fs-button icon="sun" ?busy=${this.identifying} @click=${this.identify}
                >${t('provisioning.identify')}</fs-button
              >
              <span class="muted">${t('provisioning.identifyHint')}</span>
            </div>`
          : nothing
      }
      ${info ? renderInfo(info) : nothing}
      ${state === 'asking' ? html`<div class="row muted"><fs-spinner inline></fs-spinner>${t('provisioning.asking')}</div>` : nothing}
      ${
        state === 'failed'
          ? html`<fs-notice tone="warn">
              ${t('provisioning.noAnswer')}
              <fs-button slot="action" compact @click=${() => emit(this, 'inspect')}
                >${t('common.retry')}</fs-button
              >
            </fs-notice>`
          : nothing
      }
    `;
  }

  override render(): TemplateResult {
    const isStation = this.device.method === 'station';
    const problem = isStation ? this.provisioning.state.setup.stationProblem : undefined;
    return html`<form class="stack" @submit=${onSubmit(this)}>
      <fs-card>
        <div class="stack">
          <h2 class="truncate">${this.device.defaultName}</h2>
          ${isStation ? this.renderStation() : this.renderImprov()}
        </div>
      </fs-card>
      ${problem ? renderFailure(problem) : nothing}
      <div class="toolbar actions">
        ${renderBack(this)}
        <fs-button variant="primary" type="submit">${t('provisioning.next')}</fs-button>
      </div>
    </form>`;
  }
}
