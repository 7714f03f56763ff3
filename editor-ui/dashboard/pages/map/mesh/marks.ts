import { html, svg } from 'lit';
import { CRITICAL_COLOR, OBSERVER_COLOR } from '../../../../components/map/layers/node-icons.js';
import { t } from '../../../../i18n/index.js';
import type { Overlay } from '../overlays/overlay.js';
import { liveOnly } from './live-only.js';

export const observersOverlay: Overlay = {
  id: 'observers',
  label: 'meshMap.observers',
  group: 'mesh',
  onByDefault: true,
  symbol: svg`<circle cx="12" cy="8" r="7" fill="none" stroke=${OBSERVER_COLOR} stroke-width="2" /><circle cx="12" cy="8" r="3.5" fill="var(--color-map-unknown)" />`,
  create() {
    let counts = { online: 0, total: 0, offMap: 0 };
    let online: string[] = [];
    return {
      unavailable: liveOnly,
      update({ mesh: { observers }, nodes }) {
        online = observers.filter((observer) => observer.online).map(({ entity }) => entity);
        counts = {
          online: online.length,
          total: observers.length,
          offMap: online.filter((id) => !nodes.has(id)).length,
        };
      },
      marks: () => ({ mark: 'observing', ids: online }),
      legend: () =>
        html`${t('meshMap.observersOnline', counts)}${counts.offMap > 0 ? `, ${t('meshMap.observersOffMap', counts)}` : ''}`,
    };
  },
};

export const criticalOverlay: Overlay = {
  id: 'critical',
  label: 'meshMap.critical',
  group: 'mesh',
  onByDefault: true,
  symbol: svg`<circle cx="12" cy="8" r="7" fill=${CRITICAL_COLOR} /><path d="M12 4.5v4M12 11.5v.01" stroke="var(--color-bg-surface)" stroke-width="2" />`,
  create() {
    let ids: string[] = [];
    return {
      unavailable: liveOnly,
      update: ({ mesh }) => (ids = mesh.critical.map(({ entity }) => entity)),
      marks: () => ({ mark: 'critical', ids }),
      legend: () =>
        html`${ids.length > 0 ? t('meshMap.criticalCount', { count: ids.length }) : t('meshMap.noCritical')}`,
    };
  },
};
