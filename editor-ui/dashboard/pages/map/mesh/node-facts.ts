import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../../../i18n/index.js';
import { hrefWith } from '../../../router.js';
import { type MeshState, peersOf } from '../../../store/mesh/index.js';
import { DIRECTIONS, peerSymbol } from './peers.js';

/** For the `facts` of a node's popup: how many peers it has, each way. */
export function renderPeerCounts(mesh: MeshState, id: string): TemplateResult[] {
  const peers = peersOf(mesh, id);
  if (peers.incoming.length + peers.outgoing.length === 0) return [];
  return DIRECTIONS.map(
    (direction) =>
      html`<dt class="row">
          ${t(`meshMap.${direction}`)}
          <svg width="18" height="12" viewBox="0 0 24 16" aria-hidden="true">${peerSymbol(direction)}</svg>
        </dt>
        <dd>
          <a href=${hrefWith({ device: id, tab: 'peers' })}
            >${t('meshMap.nodes', { count: peers[direction].length })}</a
          >
        </dd>`,
  );
}

export function renderObserverBadge({ observers }: MeshState, id: string): TemplateResult | typeof nothing {
  const observer = observers.find(({ entity }) => entity === id);
  if (!observer) return nothing;
  const state = observer.online ? 'online' : observer.feeding ? 'feeding' : 'offline';
  return html`<fs-badge tone=${state === 'offline' ? 'neutral' : 'accent'} icon="eye"
    >${t(`meshMap.observer.${state}`)}</fs-badge
  >`;
}

export function renderCriticalNote({ critical }: MeshState, id: string): TemplateResult | typeof nothing {
  const relay = critical.find(({ entity }) => entity === id);
  return relay
    ? html`<fs-notice class="small" tone="warn">${t('meshMap.cutOff', { count: relay.cutOff })}</fs-notice>`
    : nothing;
}
