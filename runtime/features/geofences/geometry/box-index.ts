import Flatbush from 'flatbush';
import type { Box } from './coordinates.js';

/** Finds the items whose box meets a given one. */
export class BoxIndex<Item> {
  private readonly tree?: Flatbush;

  constructor(
    private readonly items: Item[],
    boxOf: (item: Item) => Box,
  ) {
    if (items.length === 0) return;
    this.tree = new Flatbush(items.length);
    for (const item of items) this.tree.add(...boxOf(item));
    this.tree.finish();
  }

  search(box: Box): Item[] {
    return this.tree?.search(...box).map((index) => this.items[index]!) ?? [];
  }

  /** Also finds those that are written a whole turn to the east or west. An item may come twice. */
  searchGlobe([west, south, east, north]: Box): Item[] {
    const found: Item[] = [];
    for (const turn of [0, -360, 360]) {
      if (!this.tree || west + turn > this.tree.maxX || east + turn < this.tree.minX) continue;
      for (const item of this.search([west + turn, south, east + turn, north])) found.push(item);
    }
    return found;
  }
}
