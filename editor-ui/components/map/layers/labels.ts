import type { Map as LeafletMap } from 'leaflet';

interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** Fired on the map by a layer whose markers names must keep clear of. */
export const OBSTACLE_MOVED = 'obstaclemoved';
/** Between a marker and its name. It leaves room for a ring and a badge. */
export const LABEL_GAP = 4;
/** Between two names, which would otherwise read as one. */
const CLEARANCE = 2;
/** A node's shape leaves this much of its box empty. Rings and pins fill theirs. */
const SHAPE_MARGIN = 4;
/** The zoom buttons, along the right edge. */
const CONTROLS_WIDTH = 60;
const OBSTACLES = '.cluster, .alarm-pin, .critical-badge, .drone-mark, .drone .node-label';

/**
 * Puts each name to the right of its marker, else to the left, and hides it when both sides are taken.
 * Near the right edge the left is tried first.
 */
export function placeLabels(map: LeafletMap, wanted: boolean): void {
  const all = (selector: string): HTMLElement[] => [
    ...map.getPanes().markerPane.querySelectorAll<HTMLElement>(selector),
  ];
  // Everything is measured before anything changes, so the page is laid out once.
  const edge = map.getContainer().getBoundingClientRect().right - CONTROLS_WIDTH;
  const nodes = all('.node').map((element) => ({
    element,
    box: element.getBoundingClientRect(),
    label: wanted ? element.querySelector('.node-label')?.getBoundingClientRect() : undefined,
  }));
  const taken: Box[] = [
    ...nodes.map(({ element, box }) => inset(box, 'observing' in element.dataset ? 0 : SHAPE_MARGIN)),
    ...all(OBSTACLES).map((element) => element.getBoundingClientRect()),
  ];
  const isFree = (box: Box): boolean => !taken.some((other) => overlap(box, other));

  for (const { element, box, label } of nodes) {
    const free = label && placesBeside(box, label, edge).find(isFree);
    if (free) {
      element.dataset.label = free.side;
      taken.push(inset(free, -CLEARANCE));
    } else {
      delete element.dataset.label;
    }
  }
}

/** The better one first. */
function placesBeside(
  marker: Box,
  { top, bottom, width }: DOMRect,
  edge: number,
): (Box & { side: string })[] {
  const [before, after] = [marker.left - LABEL_GAP, marker.right + LABEL_GAP];
  const right = { side: 'right', top, bottom, left: after, right: after + width };
  const left = { side: 'left', top, bottom, left: before - width, right: before };
  return right.right > edge ? [left, right] : [right, left];
}

function inset({ left, right, top, bottom }: Box, by: number): Box {
  return { left: left + by, right: right - by, top: top + by, bottom: bottom - by };
}

function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
