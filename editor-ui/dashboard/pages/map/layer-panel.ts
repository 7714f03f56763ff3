import { css, html, LitElement, nothing, svg, type SVGTemplateResult, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles, emit } from '../../../components/index.js';
import { STATUS_COLORS } from '../../../components/map/layers/node-icons.js';
import { formatNumber, networkLabel, t } from '../../../i18n/index.js';
import type { DeviceStatus } from '../../store/devices/index.js';
import { nodeSymbol } from './node-symbol.js';
import { OVERLAYS } from './overlays/index.js';
import { isDroneNode, type Scene } from './scene.js';
import type { Switches } from './switches.js';

const LABEL_SYMBOL = svg`<path d="M7.5 13L12 3l4.5 10M9 10h6" fill="none" stroke="var(--color-text-secondary)" stroke-width="1.5" />`;

/** The legend, whose lines are also the switches. It fires `flip` with a switch's id and `network` with a namespace. */
@customElement('fs-layer-panel')
export class LayerPanel extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        --control-height: var(--control-height-compact);
        overflow-y: auto;
      }
      section {
        padding: var(--space-3) var(--space-4);
      }
      section + section {
        border-top: 1px solid var(--color-border-base);
      }
      h3 {
        margin-bottom: var(--space-1);
        color: var(--color-text-secondary);
        font-size: var(--text-small);
      }
      svg {
        flex: none;
        stroke-linecap: round;
        stroke-linejoin: round;
      }
      .symbol {
        display: grid;
        place-items: center;
        width: 24px;
      }
      .statuses {
        display: grid;
        gap: 2px;
      }
    `,
  ];

  @property({ attribute: false }) scene!: Scene;
  @property({ attribute: false }) switches: Switches = {};
  /** Every network that has a device with a position, shown or not. */
  @property({ attribute: false }) networks: readonly string[] = [];
  @property({ attribute: false }) mutedNetworks: ReadonlySet<string> = new Set();

  private renderSwitch(id: string, label: string, symbol?: SVGTemplateResult): TemplateResult {
    return html`<div class="row">
      <fs-switch
        class="grow"
        label=${label}
        .checked=${this.switches[id] ?? false}
        @change=${() => emit(this, 'flip', id)}
      ></fs-switch>
      ${symbol ? html`<svg width="24" height="16" aria-hidden="true">${symbol}</svg>` : nothing}
    </div>`;
  }

  private renderNetwork(namespace: string): TemplateResult {
    return html`<div class="row">
      <fs-switch
        class="grow"
        label=${networkLabel(namespace)}
        .checked=${!this.mutedNetworks.has(namespace)}
        @change=${() => emit(this, 'network', namespace)}
      ></fs-switch>
      <span class="symbol">${nodeSymbol(namespace)}</span>
    </div>`;
  }

  private renderStatus(status: DeviceStatus): TemplateResult | typeof nothing {
    const { live, nodes } = this.scene;
    const count = [...nodes.values()].filter((node) => node.status === status && !isDroneNode(node)).length;
    if (count === 0 && (!live || status === 'unknown')) return nothing;
    const label = live
      ? t(`common.status.${status}`)
      : t(status === 'online' ? 'map.heardThen' : 'map.noRecord');
    return html`<li class="row">
      <svg width="10" height="10" aria-hidden="true">
        <circle cx="5" cy="5" r="5" fill=${STATUS_COLORS[status]} />
      </svg>
      <span class="grow">${label}</span><span class="muted numeric">${formatNumber(count)}</span>
    </li>`;
  }

  override render(): TemplateResult {
    const statuses = Object.keys(STATUS_COLORS) as DeviceStatus[];
    return html`
      ${
        this.scene.nodes.size > 0
          ? html`<section>
              <ul class="statuses">
                ${statuses.map((status) => this.renderStatus(status))}
              </ul>
            </section>`
          : nothing
      }
      ${
        this.networks.length > 0
          ? html`<section>
              <h3>${t('map.networks')}</h3>
              ${this.networks.map((namespace) => this.renderNetwork(namespace))}
            </section>`
          : nothing
      }
      <section>
        <h3>${t('map.layers')}</h3>
        ${this.renderSwitch('labels', t('map.labels'), LABEL_SYMBOL)}
        ${OVERLAYS.map(({ id, label, symbol }) => this.renderSwitch(id, t(label), symbol))}
      </section>
      <section>
        ${this.renderSwitch('online', t('map.online'))}
        <p class="muted small">${t('map.onlineHint')}</p>
      </section>
    `;
  }
}
