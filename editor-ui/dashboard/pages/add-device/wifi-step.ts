import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, query } from 'lit/decorators.js';
import type { Network } from '../../../../runtime/model/api/provisioning.js';
import { baseStyles, emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { useProvisioning } from '../../store/provisioning/index.js';
import { type Draft, type Inspection, networkOf } from './draft.js';
import { onSubmit, renderBack, renderSignal, stepStyles } from './parts.js';

const MAX_SSID_BYTES = 32;
const MAX_PASSWORD = 64;

/** Takes the network and its password. It fires `edit`, `inspect`, `back` and `next`. */
@customElement('fs-wifi-step')
export class WifiStep extends LitElement {
  static override styles = [
    baseStyles,
    stepStyles,
    css`
      ul {
        max-height: 208px;
        overflow-y: auto;
      }
      .empty {
        padding: 0 var(--space-page) var(--space-4);
      }
    `,
  ];

  @property({ attribute: false }) draft!: Draft;
  @property({ attribute: false }) inspection?: Inspection;
  /** The device can list the networks that it hears. */
  @property({ type: Boolean }) scans = false;
  @property({ type: Boolean }) busy = false;
  @query('[type=password]') private readonly password!: HTMLElement;
  private readonly provisioning = useProvisioning(this);

  private choose({ ssid, secured }: Network): void {
    if (ssid !== this.draft.ssid) emit(this, 'edit', { ssid, password: '' });
    if (secured) this.password.focus();
  }

  private renderNetwork(network: Network): TemplateResult {
    const { ssid, rssi, secured } = network;
    return html`<li>
      <button
        type="button"
        class="choice row"
        aria-pressed=${ssid === this.draft.ssid}
        @click=${() => this.choose(network)}
      >
        <span class="grow truncate">${ssid}</span>
        ${secured ? html`<fs-icon class="muted" name="lock"></fs-icon>` : html`<span class="muted small">${t('provisioning.open')}</span>`}
        ${renderSignal(rssi)}
      </button>
    </li>`;
  }

  private renderNetworks(): TemplateResult {
    const { state, networks = [] } = this.inspection ?? {};
    const empty = state === 'asking' ? 'asking' : state === 'failed' ? 'noAnswer' : 'noNetworks';
    return html`<fs-card flush wrap heading=${t('provisioning.networks')}>
      <fs-button
        slot="actions"
        variant="ghost"
        compact
        ?busy=${state === 'asking'}
        @click=${() => emit(this, 'inspect')}
        >${t('provisioning.scanAgain')}</fs-button
      >
      ${
        networks.length > 0
          ? html`<ul>
              ${networks.map((network) => this.renderNetwork(network))}
            </ul>`
          : html`<p class="empty muted">${t(`provisioning.${empty}`)}</p>`
      }
    </fs-card>`;
  }

  override render(): TemplateResult {
    const { ssid, password } = this.draft;
    const isSaved = ssid === this.provisioning.state.setup.ssid;
    const needsPassword = !isSaved && networkOf(this.draft, this.inspection)?.secured === true;
    return html`<form class="stack" @submit=${onSubmit(this)}>
      ${this.scans ? this.renderNetworks() : nothing}
      <fs-card>
        <div class="stack">
          <fs-input
            label=${t('provisioning.ssid')}
            hint=${t('provisioning.ssidHint')}
            required
            .maxBytes=${MAX_SSID_BYTES}
            .value=${ssid}
            @change=${({ detail }: CustomEvent<string>) => emit(this, 'edit', { ssid: detail })}
          ></fs-input>
          <fs-input
            label=${t('provisioning.password')}
            type="password"
            revealable
            maxlength=${MAX_PASSWORD}
            hint=${t(`provisioning.password.${isSaved ? 'saved' : needsPassword ? 'needed' : 'optional'}`)}
            ?required=${needsPassword}
            .value=${password}
            @change=${({ detail }: CustomEvent<string>) => emit(this, 'edit', { password: detail })}
          ></fs-input>
        </div>
      </fs-card>
      <div class="toolbar actions">
        ${renderBack(this)}
        <fs-button variant="primary" type="submit" ?busy=${this.busy}>${t('provisioning.connect')}</fs-button>
      </div>
    </form>`;
  }
}
