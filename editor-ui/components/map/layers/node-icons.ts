import { css, unsafeCSS } from 'lit';
import { DivIcon } from 'leaflet';
import type { Entity } from '../../../../runtime/model/entity.js';
import { t } from '../../../i18n/index.js';
import { type MarkedRole, ROLE_GLYPHS } from '../roles.js';
import { SHAPE_VIEW_BOX, shapeOf } from '../shapes.js';
import { textElement } from '../text.js';
import { LABEL_GAP } from './labels.js';

export type Status = Entity['status'];

export const STATUS_COLORS: Record<Status, string> = {
  online: 'var(--color-map-online)',
  late: 'var(--color-map-late)',
  offline: 'var(--color-map-offline)',
  unknown: 'var(--color-map-unknown)',
};

export const OBSERVER_COLOR = 'var(--color-accent)';
export const CRITICAL_COLOR = 'var(--color-orange)';

export interface NodeLook {
  id: string;
  name: string;
  namespace: string;
  status: Status;
  /** Its position comes from signal strength. It is drawn hollow. */
  estimated?: boolean;
  role?: MarkedRole;
  /** An observer that is online. It has a ring. */
  observing?: boolean;
  /** The mesh would split without it. It has a badge. */
  critical?: boolean;
}

/** Builds its element only when shown: most of a large mesh is inside clusters or out of view. */
export class NodeIcon extends DivIcon {
  constructor(private readonly look: NodeLook) {
    super({ className: 'node', iconSize: [28, 28], popupAnchor: [0, -8] });
  }

  override createIcon(previous?: HTMLElement): HTMLElement {
    const { id, name, namespace, status, estimated = false, role, observing = false, critical } = this.look;
    const element = super.createIcon(previous);
    const glyph = role ? `<path class="role" data-role="${role}" d="${ROLE_GLYPHS[role]}"/>` : '';
    element.innerHTML = `<svg viewBox="${SHAPE_VIEW_BOX}"><path d="${shapeOf(namespace)}"/>${glyph}</svg>`;
    if (critical) element.append(criticalBadge());
    element.append(textElement(name, 'node-label'));
    element.ariaLabel = estimated ? t('map.estimateOf', { name }) : name;
    element.toggleAttribute('data-estimated', estimated);
    element.toggleAttribute('data-observing', observing);
    element.style.color = STATUS_COLORS[status];
    Object.assign(element.dataset, { id, status });
    return element;
  }
}

function criticalBadge(): HTMLElement {
  return Object.assign(textElement('!', 'critical-badge'), { title: t('meshMap.criticalNode') });
}

/** The count, inside a ring that shows the share of each status. It wears the badge of a critical member. */
export function clusterIcon(members: readonly NodeLook[]): DivIcon {
  const statuses = members.map(({ status }) => status);
  let turned = 0;
  const arcs = Object.entries(STATUS_COLORS).map(([status, color]) => {
    const start = turned;
    turned += statuses.filter((each) => each === status).length / statuses.length;
    return `${color} ${start}turn ${turned}turn`;
  });
  const ring = textElement('', 'cluster-ring');
  ring.style.background = `conic-gradient(${arcs.join()})`;
  ring.append(textElement(String(statuses.length), 'cluster-count'));
  if (members.some(({ critical }) => critical)) ring.append(criticalBadge());
  const size = 30 + 6 * String(statuses.length).length;
  return new DivIcon({ html: ring, className: 'cluster', iconSize: [size, size] });
}

export const nodeStyles = css`
  .node svg {
    position: relative;
    display: block;
    fill: currentColor;
    stroke: var(--color-bg-surface);
    stroke-width: 2;
    stroke-linejoin: round;
    filter: drop-shadow(0 1px 1.5px var(--color-map-shadow));
  }
  .node[data-estimated] svg {
    overflow: visible;
    fill: var(--color-bg-surface);
    stroke: currentColor;
    stroke-width: 3.5;
    scale: 0.8;
  }
  .node .role {
    fill: var(--color-bg-surface);
    stroke: none;
  }
  .node[data-observing] svg {
    border-radius: 50%;
    outline: 2px solid ${unsafeCSS(OBSERVER_COLOR)};
    outline-offset: -1px;
  }
  .critical-badge {
    position: absolute;
    top: -5px;
    right: -3px;
    width: 15px;
    border-radius: 50%;
    background: ${unsafeCSS(CRITICAL_COLOR)};
    box-shadow: 0 0 0 1.5px var(--color-bg-surface);
    color: var(--color-bg-surface);
    font-size: 11px;
    font-weight: 800;
    line-height: 15px;
    text-align: center;
  }
  .node::before {
    content: '';
    position: absolute;
    inset: -8px;
    border-radius: 50%;
  }
  .node:hover::before,
  .node[data-selected]::before {
    background: color-mix(in srgb, currentColor 22%, transparent);
  }
  .node-label {
    position: absolute;
    top: 50%;
    left: 100%;
    max-width: 150px;
    margin-inline: ${LABEL_GAP}px;
    padding: 1px 5px;
    translate: 0 -50%;
    overflow: hidden;
    border-radius: 5px;
    background: color-mix(in srgb, var(--color-bg-surface) 82%, transparent);
    color: var(--color-text-primary);
    font-size: 12px;
    font-weight: 550;
    text-overflow: ellipsis;
    white-space: nowrap;
    visibility: hidden;
  }
  .node[data-label='left'] .node-label {
    right: 100%;
    left: auto;
  }
  .node:is([data-label], :hover, :focus-visible) .node-label {
    visibility: visible;
  }
  .cluster-ring,
  .cluster-count {
    position: absolute;
    inset: 0;
    border-radius: 50%;
  }
  .cluster-ring {
    box-shadow:
      0 0 0 2px var(--color-bg-surface),
      0 2px 6px var(--color-map-shadow);
  }
  .cluster-count {
    inset: 4px;
    display: grid;
    place-items: center;
    background: var(--color-bg-surface);
    color: var(--color-text-primary);
    font-size: 13px;
    font-weight: 650;
  }
`;
