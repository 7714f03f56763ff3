import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { MeshRoute, RoutePoint } from '../../../../../runtime/model/mesh.js';
import { baseStyles } from '../../../../components/index.js';
import { distanceM } from '../../../../components/map/geo.js';
import { formatDistance, formatValue, humanize, lookUp, t } from '../../../../i18n/index.js';
import { listNames } from '../../../observations/describe.js';
import { deviceHref } from '../../../router.js';
import { deviceName, useDevices } from '../../../store/devices/index.js';
import { popupHeaderStyles, renderPopupHeader } from '../popup-header.js';
import type { Scene, SceneNode } from '../scene.js';
import { legsOf, tokenOf } from './route-lines.js';

/** The popup of a route: its hops in order. It fires `close`. */
@customElement('fs-route-card')
export class RouteCard extends LitElement {
  static override styles = [
    baseStyles,
    popupHeaderStyles,
    css`
      header {
        padding: var(--space-3) var(--space-4) var(--space-2);
      }
      ol {
        max-height: min(300px, 36dvh);
        padding: 0 var(--space-4) var(--space-2);
        overflow-y: auto;
      }
      li {
        position: relative;
        padding: 0 0 var(--space-2) var(--space-5);
      }
      li::before,
      li:not(:last-child)::after {
        content: '';
        position: absolute;
      }
      li::before {
        top: 5px;
        left: 0;
        width: 10px;
        height: 10px;
        border: 2px solid var(--route);
        border-radius: 50%;
      }
      li::after {
        inset: 17px auto -3px 4px;
        border-left: 2px solid var(--color-border-base);
      }
      li[data-certainty='sure']::before {
        background: var(--route);
      }
      li[data-certainty='unknown']::before {
        border-color: var(--color-border-strong);
      }
      code {
        margin-left: auto;
      }
    `,
  ];

  @property({ attribute: false }) route!: MeshRoute;
  @property({ attribute: false }) nodes!: Scene['nodes'];
  @property({ attribute: false }) isPublic: Scene['isPublic'];

  private readonly devices = useDevices(this);

  private placeOf(point?: RoutePoint): SceneNode | undefined {
    return this.nodes.get(point?.entity ?? '');
  }

  private renderName(point: RoutePoint): TemplateResult {
    const { entity } = point;
    if (entity && !this.isPublic)
      return html`<a class="truncate" href=${deviceHref(entity)}
        >${deviceName(this.devices.state, entity)}</a
      >`;
    const name = this.placeOf(point)?.name;
    return html`<span class=${name ? 'truncate' : 'muted'}>${name ?? t('meshMap.unknownNode')}</span>`;
  }

  private renderHop(point: RoutePoint, index: number): TemplateResult {
    const { part, certainty, entity, prefix, candidates = [], snr } = point;
    const nameOf = (id: string): string => deviceName(this.devices.state, id);
    const [previous, place] = [this.placeOf(this.route.points[index - 1]), this.placeOf(point)];
    const facts = [
      t(`meshMap.part.${part}`),
      entity && !place && t('meshMap.offMap'),
      previous && place && formatDistance(distanceM(previous, place)),
      snr !== undefined && `SNR ${formatValue(snr, 'dB')}`,
    ];
    return html`<li data-certainty=${certainty}>
      <div class="row">
        ${this.renderName(point)}
        ${certainty === 'guess' ? html`<fs-badge tone="warn">${t('meshMap.leg.guess')}</fs-badge>` : nothing}
        <code class="muted">${prefix}</code>
      </div>
      <p class="muted small numeric">${facts.filter(Boolean).join(' · ')}</p>
      ${candidates.length > 0 ? html`<p class="muted small wrap">${t('meshMap.candidates', { names: listNames(candidates.map(nameOf)) })}</p>` : nothing}
    </li>`;
  }

  override render(): TemplateResult {
    const { packetType, sender, points, time } = this.route;
    const title = packetType
      ? (lookUp('meshMap', `type.${packetType}`) ?? humanize(packetType))
      : t('meshMap.route');
    const metres = legsOf(this.route, this.nodes).reduce((sum, { from, to }) => sum + distanceM(from, to), 0);
    const relays = points.filter(({ part }) => part === 'relay').length;
    const summary = html`<h2 class="wrap">${title}</h2>
      ${sender ? html`<p class="small truncate">${t('meshMap.sender', { name: sender })}</p>` : nothing}
      <p class="muted small">
        ${t('map.hops', { count: relays })} · ${formatDistance(metres)} · <fs-age .time=${time}></fs-age>
      </p>`;
    return html`
      ${renderPopupHeader(this, summary)}
      <ol style="--route: var(${tokenOf(this.route)})" aria-label=${t('meshMap.hops')}>
        ${points.map((point, index) => this.renderHop(point, index))}
      </ol>
    `;
  }
}
