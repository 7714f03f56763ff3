import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { formatCoordinates, formatDistance, t } from '../../../i18n/index.js';
import { statusBadge } from '../../device/status.js';
import { peersOf } from '../../store/mesh/index.js';
import { DIRECTIONS } from '../map/mesh/peers.js';
import { NodeCard } from '../map/node-card.js';
import { renderNodeHeader } from '../map/popup-header.js';
import type { Scene } from '../map/scene.js';

/** The popup of a marker, with no way into the dashboard. It fires `close`. */
@customElement('fs-public-node-card')
export class PublicNodeCard extends LitElement {
  static override styles = NodeCard.styles;

  @property() entity = '';
  @property({ attribute: false }) scene?: Scene;

  override render(): TemplateResult {
    const node = this.scene?.nodes.get(this.entity);
    if (!node) return html``;
    const { id, fix } = node;
    const peers = peersOf(this.scene!.mesh, id);
    return html`
      ${renderNodeHeader(this, node)}
      <p class="toolbar muted small">${statusBadge(node.status)}<fs-age .time=${fix.time}></fs-age></p>
      <dl class="facts small numeric">
        <dt>${t('map.position')}</dt>
        <dd>${formatCoordinates(node)}</dd>
        ${
          fix.accuracyM
            ? html`<dt>${t('map.accuracy')}</dt>
                <dd>±${formatDistance(fix.accuracyM)}</dd>`
            : nothing
        }
        ${DIRECTIONS.filter((way) => peers[way].length > 0).map(
          (way) =>
            html`<dt>${t(`meshMap.${way}`)}</dt>
              <dd>${t('meshMap.nodes', { count: peers[way].length })}</dd>`,
        )}
      </dl>
    `;
  }
}
