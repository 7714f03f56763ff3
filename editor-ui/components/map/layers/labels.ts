interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** Puts each name to the right of its marker, else to the left, and hides it when both sides are taken. */
export function placeLabels(pane: HTMLElement, wanted: boolean): void {
  // Everything is measured before anything changes, so the page is laid out once.
  const markers = [...pane.querySelectorAll<HTMLElement>('.node, .cluster, .alarm-pin')].map((element) => ({
    element,
    box: element.getBoundingClientRect(),
    label: wanted ? element.querySelector('.node-label')?.getBoundingClientRect() : undefined,
  }));
  const taken: Box[] = markers.map(({ box }) => inset(box, 4));
  const isFree = (box: Box): boolean => !taken.some((other) => overlap(box, other));

  for (const { element, box, label } of markers) {
    const sides = label && {
      right: { top: label.top, bottom: label.bottom, left: box.right, right: box.right + label.width },
      left: { top: label.top, bottom: label.bottom, left: box.left - label.width, right: box.left },
    };
    const free = Object.entries(sides ?? {}).find(([, place]) => isFree(place));
    if (free) {
      element.dataset.label = free[0];
      taken.push(free[1]);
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
