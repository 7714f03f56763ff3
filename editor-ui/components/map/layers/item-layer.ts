import { Layer, LayerGroup, type Map as LeafletMap } from 'leaflet';

export interface Change<Item, Shape> {
  item: Item;
  before: Item;
  shape: Shape;
}

export interface Changes<Item, Shape> {
  added: Shape[];
  changed: Change<Item, Shape>[];
  removed: Shape[];
}

/**
 * A layer that mirrors a list of items. Give `show` the whole list as often as you like: only items with a
 * changed property touch the map. Properties are compared by identity, so pass the same array for the same line.
 */
export abstract class ItemLayer<Item extends { id: string }, Shape extends Layer> extends Layer {
  protected readonly group: LayerGroup = new LayerGroup();
  private drawn = new Map<string, { item: Item; shape: Shape }>();

  protected abstract create(item: Item): Shape;

  /** Brings a shape up to date. Also called after `create`, and when the theme changes. */
  protected abstract paint(shape: Shape, item: Item): void;

  show(items: readonly Item[]): void {
    const changes: Changes<Item, Shape> = { added: [], changed: [], removed: [] };
    const previous = this.drawn;
    this.drawn = new Map();
    for (const item of items) {
      const known = previous.get(item.id);
      const shape = known?.shape ?? this.create(item);
      previous.delete(item.id);
      this.drawn.set(item.id, { item, shape });
      if (!known) {
        this.paint(shape, item);
        changes.added.push(shape);
      } else if (differ(known.item, item)) {
        changes.changed.push({ item, before: known.item, shape });
      }
    }
    changes.removed = [...previous.values()].map(({ shape }) => shape);
    this.apply(changes);
  }

  override onAdd(map: LeafletMap): this {
    window.addEventListener('theme-change', this.repaint);
    this.repaint();
    map.addLayer(this.group);
    return this;
  }

  override onRemove(map: LeafletMap): this {
    window.removeEventListener('theme-change', this.repaint);
    map.removeLayer(this.group);
    return this;
  }

  protected find(id: string): { item: Item; shape: Shape } | undefined {
    return this.drawn.get(id);
  }

  protected apply({ added, changed, removed }: Changes<Item, Shape>): void {
    for (const shape of removed) this.group.removeLayer(shape);
    for (const { shape, item } of changed) this.paint(shape, item);
    for (const shape of added) this.group.addLayer(shape);
  }

  protected readonly repaint = (): void => {
    for (const { shape, item } of this.drawn.values()) this.paint(shape, item);
  };
}

function differ<Item extends object>(a: Item, b: Item): boolean {
  if (a === b) return false;
  for (const key in a) if (a[key] !== b[key]) return true;
  for (const key in b) if (a[key] !== b[key]) return true;
  return false;
}
