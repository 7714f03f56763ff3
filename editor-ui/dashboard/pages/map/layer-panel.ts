import { css, html, LitElement, nothing, svg, type SVGTemplateResult, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles, emit } from '../../../components/index.js';
import { STATUS_COLORS } from '../../../components/map/layers/node-icons.js';
import { type MarkedRole, ROLE_GLYPHS } from '../../../components/map/roles.js';
import { shapeOf } from '../../../components/map/shapes.js';
import { formatNumber, networkLabel, t } from '../../../i18n/index.js';
import type { DeviceStatus } from '../../store/devices/index.js';
import { nodeSymbol } from './node-symbol.js';
import type { OverlayState } from './overlay-set.js';
import { OVERLAY_GROUPS, type OverlayGroup } from './overlays/overlay.js';
import { isDroneNode, type Scene } from './scene.js';
import type { Switches } from './switches.js';

const LABEL_SYMBOL = svg`<path d="M7.5 13L12 3l4.5 10M9 10h6" fill="none" stroke="var(--color-text-secondary)" stroke-width="1.5" />`;

const roleSymbol = (role: MarkedRole): SVGTemplateResult =>
  svg`<g transform="translate(12 8) scale(0.85)"><path d=${shapeOf('meshtastic')} fill=${STATUS_COLORS.unknown} /><path d=${ROLE_GLYPHS[role]} fill="var(--color-bg-surface)" /></g>`;

const renderNote = (note: TemplateResult | string): TemplateResult =>
  html`<div class="note muted small">${note}</div>`;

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
      section,
      fs-section {
        padding: var(--space-3) var(--space-4);
      }
      :is(section, fs-section):not(:first-of-type),
      section + fs-section,
      fs-section + section {
        border-top: 1px solid var(--color-border-base);
      }
      fs-section {
        padding-block: var(--space-1);
      }
      .note {
        margin-bottom: var(--space-1);
      }
      .row + .note {
        margin-top: -2px;
      }
      .note:not(:has(.keys)):is(.row + *) {
        padding-left: 42px;
      }
      .keys {
        display: grid;
        grid-template-columns: 1fr 1fr;
        gap: 2px var(--space-1);
      }
      .keys li {
        display: flex;
        align-items: center;
        gap: 6px;
        white-space: nowrap;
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
      .roles {
        padding-bottom: var(--space-2);
      }
      .roles,
      .statuses {
        display: grid;
        gap: 2px;
      }
    `,
  ];

  @property({ attribute: false }) scene!: Scene;
  @property({ attribute: false }) switches: Switches = {};
  @property({ attribute: false }) overlays: readonly OverlayState[] = [];
  /** Every network that has a device with a position, shown or not. */
  @property({ attribute: false }) networks: readonly string[] = [];
  @property({ attribute: false }) mutedNetworks: ReadonlySet<string> = new Set();

  /** A group must not fold under the hand that switches its last layer off. */
  private readonly unfolded = new Set<OverlayGroup>(['devices']);

  private renderSwitch(
    id: string,
    label: string,
    symbol?: SVGTemplateResult,
    disabled = false,
  ): TemplateResult {
    return html`<div class="row">
      <fs-switch
        class="grow"
        label=${label}
        .checked=${!disabled && (this.switches[id] ?? false)}
        ?disabled=${disabled}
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

  private renderRoles(): TemplateResult | typeof nothing {
    const present = new Set([...this.scene.nodes.values()].map(({ role }) => role));
    const roles = (Object.keys(ROLE_GLYPHS) as MarkedRole[]).filter((role) => present.has(role));
    if (roles.length === 0) return nothing;
    return html`<fs-section heading=${t('map.roles')} open>
      <ul class="roles">
        ${roles.map((role) => html`<li class="row"><span class="grow">${t(`meshMap.role.${role}`)}</span><svg width="24" height="16" aria-hidden="true">${roleSymbol(role)}</svg></li>`)}
      </ul>
    </fs-section>`;
  }

  private renderOverlay({ overlay, view, shown, obstacle }: OverlayState, explain: boolean): TemplateResult {
    const { id, label, symbol } = overlay;
    // Until the mesh has answered, its counts would all say zero.
    const isKnown = overlay.group !== 'mesh' || this.scene.mesh.outside !== null;
    const note = shown ? isKnown && view.legend?.() : explain && obstacle;
    return html`${this.renderSwitch(id, t(label), symbol, obstacle !== undefined)}${note ? renderNote(note) : nothing}`;
  }

  /** A group with nothing on starts folded. An obstacle that all of it shares is named once. */
  private renderGroup(group: OverlayGroup): TemplateResult | typeof nothing {
    const members = this.overlays.filter(({ overlay }) => overlay.group === group);
    if (members.length === 0 && group !== 'devices') return nothing;
    const obstacle = members[0]?.obstacle;
    const common = members.every((member) => member.obstacle === obstacle) ? obstacle : undefined;
    if (members.some(({ overlay }) => this.switches[overlay.id])) this.unfolded.add(group);
    return html`<fs-section heading=${t(`map.group.${group}`)} .open=${this.unfolded.has(group)}>
      ${common ? renderNote(common) : nothing}
      ${group === 'devices' ? this.renderSwitch('labels', t('map.labels'), LABEL_SYMBOL) : nothing}
      ${members.map((member) => this.renderOverlay(member, !common))}
    </fs-section>`;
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
          ? html`<fs-section heading=${t('map.networks')} open>
              ${this.networks.map((namespace) => this.renderNetwork(namespace))}
            </fs-section>`
          : nothing
      }
      ${this.renderRoles()} ${OVERLAY_GROUPS.map((group) => this.renderGroup(group))}
      <section ?hidden=${!('online' in this.switches)}>
        ${this.renderSwitch('online', t('map.online'))}
        <p class="muted small">${t('map.onlineHint')}</p>
      </section>
      <section class="row">
        <span class="grow">${t('map.units')}</span><fs-units-toggle></fs-units-toggle>
      </section>
    `;
  }
}
