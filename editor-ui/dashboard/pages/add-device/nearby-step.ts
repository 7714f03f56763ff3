import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { BluetoothReport, Candidate } from '../../../../runtime/model/api/provisioning.js';
import { baseStyles, emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { runningFor, useProvisioning } from '../../store/provisioning/index.js';
import { renderSignal, stepStyles } from './parts.js';
import { bySignal, keepPlaces } from './rows.js';

/** Devices are heard one by one. The first are gathered for this long, so that the list starts in order. */
const GATHER_MS = 700;

const FIXES: Record<NonNullable<BluetoothReport['cause']>, string> = {
  unsupported: '',
  poweredOff: 'rfkill unblock bluetooth && bluetoothctl power on',
  unauthorized: 'sudo setcap cap_net_raw,cap_net_admin+eip $(readlink -f $(which node))',
};

/** Lists the devices that wait to be set up. It fires `choose` with one. */
@customElement('fs-nearby-step')
export class NearbyStep extends LitElement {
  static override styles = [
    baseStyles,
    stepStyles,
    css`
      .searching {
        gap: var(--space-3);
        padding: var(--space-3) var(--space-page);
        border-top: 1px solid var(--color-border-base);
      }
      fs-snippet {
        text-align: start;
      }
    `,
  ];

  @state() private rows?: Candidate[];
  private gathering?: number;
  private readonly provisioning = useProvisioning(this);

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearTimeout(this.gathering);
  }

  protected override willUpdate(): void {
    const { candidates } = this.provisioning.state;
    if (this.rows) this.rows = keepPlaces(this.rows, candidates);
    else if (Object.keys(candidates).length === 0) return;
    else if (this.hasUpdated) this.gathering ??= window.setTimeout(() => this.sort(), GATHER_MS);
    else this.sort();
  }

  private sort(): void {
    this.rows = bySignal(this.provisioning.state.candidates);
  }

  private renderRow(device: Candidate): TemplateResult {
    const { externalId, defaultName, method, rssi } = device;
    const { state } = this.provisioning;
    const isHeard = externalId in state.candidates;
    const kind = runningFor(state, externalId) ? 'beingAdded' : isHeard ? method : 'gone';
    return html`<li>
      <button class="choice row" ?disabled=${kind === 'gone'} @click=${() => emit(this, 'choose', device)}>
        <span class="grow">
          <strong class="truncate">${defaultName}</strong>
          <span class="muted small truncate">${t(`provisioning.kind.${kind}`)} · ${externalId}</span>
        </span>
        ${isHeard ? renderSignal(rssi) : nothing}
        <fs-icon class="muted" name="chevron-right"></fs-icon>
      </button>
    </li>`;
  }

  private renderNoBluetooth({ cause, detail = '' }: BluetoothReport): TemplateResult {
    return html`<fs-card flush role="alert">
      <fs-empty-state
        icon="alert"
        heading=${t(cause ? `provisioning.bluetooth.${cause}` : 'provisioning.failure.no_bluetooth')}
        description=${cause ? t(`provisioning.fix.${cause}`) : detail}
      >
        ${cause && FIXES[cause] ? html`<fs-snippet .text=${FIXES[cause]}></fs-snippet>` : nothing}
      </fs-empty-state>
    </fs-card>`;
  }

  override render(): TemplateResult {
    const { bluetooth } = this.provisioning.state;
    if (bluetooth.state === 'disconnected') return this.renderNoBluetooth(bluetooth);
    const { rows = [] } = this;
    return html`<fs-card flush heading=${t('provisioning.nearby')}>
      <fs-button
        slot="actions"
        variant="ghost"
        icon="signal"
        compact
        ?disabled=${rows.length === 0}
        @click=${this.sort}
        >${t('provisioning.sort')}</fs-button
      >
      <ul>
        ${repeat(
          rows,
          ({ externalId }) => externalId,
          (device) => this.renderRow(device),
        )}
      </ul>
      <div class="searching row muted">
        <fs-spinner inline></fs-spinner>
        <p class="grow">${t('provisioning.searching')}</p>
      </div>
    </fs-card>`;
  }
}
