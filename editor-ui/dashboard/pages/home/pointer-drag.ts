/** Carries one cell of a grid with a mouse or a finger. The grid decides what that does to the order. */
const START_AFTER_PX = 8;
const START_AFTER_MS = 250;
/** How far outside the visible part of the grid a drop still counts. */
const REACH_PX = 40;
const EDGE_PX = 110;
const MAX_SCROLL_PX_PER_MS = 0.9;

interface Point {
  x: number;
  y: number;
}

export interface DragListener {
  lift(): void;
  /** With the index of the place under the pointer, if there is one. */
  hover(index: number | undefined): void;
  /** `kept` is false if it was let go over no place, or the drag was broken off. */
  drop(kept: boolean): void;
}

function scrollerOf(element: Element): Element {
  const parent = element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host;
  return !parent || getComputedStyle(element).overflowY === 'auto' ? element : scrollerOf(parent);
}

function distanceTo({ left, top, right, bottom }: DOMRect, { x, y }: Point): number {
  return Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
}

/** It lasts from one `pointerdown` until the pointer is let go. */
export class PointerDrag {
  private readonly grid: HTMLElement;
  private readonly scroller: Element;
  private readonly listening = new AbortController();
  private readonly start: Point;
  private readonly grip: Point;
  private readonly holdTimer = window.setTimeout(() => this.lift(), START_AFTER_MS);
  private pointer: Point;
  /** Within the grid, as they were at the lift. Following the cells that move aside would make them flicker. */
  private places?: DOMRect[];
  private over?: number;
  private frame = 0;

  /** A finger that is not on a handle must rest first, since moving at once means scrolling. */
  constructor(
    private readonly down: PointerEvent,
    private readonly cell: HTMLElement,
    private readonly mustRest: boolean,
    private readonly listener: DragListener,
  ) {
    this.grid = cell.parentElement!;
    this.scroller = scrollerOf(this.grid);
    this.start = this.pointer = { x: down.clientX, y: down.clientY };
    const { left, top } = cell.getBoundingClientRect();
    this.grip = { x: down.clientX - left, y: down.clientY - top };
    const { signal } = this.listening;
    window.addEventListener('pointermove', (event) => this.onMove(event), { signal });
    window.addEventListener('pointerup', (event) => this.onRelease(event), { signal });
    window.addEventListener('pointercancel', (event) => this.onRelease(event), { signal });
    window.addEventListener('keydown', ({ key }) => key === 'Escape' && this.end(), { signal });
    window.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
  }

  get lifted(): boolean {
    return this.places !== undefined;
  }

  end(kept = false): void {
    this.listening.abort();
    clearTimeout(this.holdTimer);
    cancelAnimationFrame(this.frame);
    if (this.lifted) this.listener.drop(kept);
    this.places = undefined;
  }

  private onMove({ pointerId, clientX: x, clientY: y }: PointerEvent): void {
    if (pointerId !== this.down.pointerId) return;
    this.pointer = { x, y };
    if (this.lifted || Math.hypot(x - this.start.x, y - this.start.y) < START_AFTER_PX) return;
    if (this.mustRest) this.end();
    else this.lift();
  }

  private onRelease({ pointerId, type }: PointerEvent): void {
    if (pointerId !== this.down.pointerId) return;
    if (this.lifted) this.findPlace();
    this.end(type === 'pointerup' && this.over !== undefined);
  }

  private lift(): void {
    clearTimeout(this.holdTimer);
    const cells = [...this.grid.children] as HTMLElement[];
    this.places = cells.map(
      (cell) => new DOMRect(cell.offsetLeft, cell.offsetTop, cell.offsetWidth, cell.offsetHeight),
    );
    this.listener.lift();
    let last = performance.now();
    const step = (): void => {
      const time = performance.now();
      this.scrollAtEdges(time - last);
      last = time;
      this.findPlace();
      // The grid reorders its cells before the frame is painted, and the tile must follow that too.
      queueMicrotask(() => this.carry());
      this.frame = requestAnimationFrame(step);
    };
    this.frame = requestAnimationFrame(step);
  }

  /** Only while there is more of the grid to bring into view. */
  private scrollAtEdges(elapsedMs: number): void {
    const { scroller } = this;
    const view = scroller.getBoundingClientRect();
    const grid = this.grid.getBoundingClientRect();
    const [top, bottom] = [view.top + EDGE_PX, view.bottom - EDGE_PX];
    const { y } = this.pointer;
    const up = y < this.start.y && grid.top < top ? Math.max(0, top - y) : 0;
    const down = y > this.start.y && grid.bottom > bottom ? Math.max(0, y - bottom) : 0;
    const pull = Math.max(-1, Math.min(1, (down - up) / EDGE_PX));
    scroller.scrollTop += pull * MAX_SCROLL_PX_PER_MS * elapsedMs;
  }

  private findPlace(): void {
    const { left, top } = this.grid.getBoundingClientRect();
    const point = { x: this.pointer.x - left, y: this.pointer.y - top };
    const distances = this.places!.map((place) => distanceTo(place, point));
    const isInReach = [this.grid, this.scroller].every(
      (area) => distanceTo(area.getBoundingClientRect(), this.pointer) <= REACH_PX,
    );
    const over = isInReach ? distances.indexOf(Math.min(...distances)) : undefined;
    if (over !== this.over) this.listener.hover((this.over = over));
  }

  private carry(): void {
    const { left, top } = this.cell.getBoundingClientRect();
    const { pointer, grip } = this;
    this.cell.style.setProperty('--carried', `${pointer.x - grip.x - left}px ${pointer.y - grip.y - top}px`);
  }
}
