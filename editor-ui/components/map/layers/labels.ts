interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** A node's shape leaves this much of its box empty. Rings and pins fill theirs. */
const SHAPE_MARGIN = 4;
/** Between a marker and its name. It leaves room for a ring and a badge. */
export const LABEL_GAP = 5;
/** Between two names, which would otherwise read as one. */
const CLEARANCE = 2;

/** Puts each name to the right of its marker, else to the left, and hides it when both sides are taken. */
export function placeLabels(pane: HTMLElement, wanted: boolean): void {
  // Everything is measured before anything changes, so the page is laid out once.
  const markers = [...pane.querySelectorAll<HTMLElement>('.node, .cluster, .alarm-pin')].map((element) => ({
    element,
    box: element.getBoundingClientRect(),
    badge: element.querySelector('.critical-badge')?.getBoundingClientRect(),
    label: wanted ? element.querySelector('.node-label')?.getBoundingClientRect() : undefined,
  }));
  const taken: Box[] = markers.flatMap(({ element, box, badge }) => [
    inset(box, element.matches('.node:not([data-observing])') ? SHAPE_MARGIN : 0),
    ...(badge ? [badge] : []),
  ]);
  const isFree = (box: Box): boolean => !taken.some((other) => overlap(box, other));

  for (const { element, box, label } of markers) {
    const [start, end] = [box.left - LABEL_GAP, box.right + LABEL_GAP];
    const sides = label && {
      right: { top: label.top, bottom: label.bottom, left: end, right: end + label.width },
      left: { top: label.top, bottom: label.bottom, left: start - label.width, right: start },
    };
    const free = Object.entries(sides ?? {}).find(([, place]) => isFree(place));
    if (free) {
      element.dataset.label = free[0];
      taken.push(inset(free[1], -CLEARANCE));
    } else {
      delete element.dataset.label;
    }
  }
}

function inset({ left, right, top, bottom }: Box, by: number): Box {
  return { left: left + by, right: right - by, top: top + by, bottom: bottom - by };
}

function overlap(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
