import type { NeighbourPair } from '../../model/api/mesh.js';
import { InputError } from '../../model/errors.js';
import { Collection } from '../../store/collection.js';
import type { Store } from '../../store/store.js';
import { MAX_MANUAL } from './neighbours.js';
import { ordered, pairId, type Pairs } from './pairs.js';
import { keyOf } from './roster.js';

function checked({ a: one, b: other }: NeighbourPair): NeighbourPair & { id: string } {
  const stranger = [one, other].find((id) => !keyOf(id));
  if (stranger)
    throw new InputError(
      'invalid',
      `${stranger} is not a MeshCore node: meshcore: and 64 upper-case hex digits`,
    );
  if (one === other) throw new InputError('invalid', 'A node cannot be its own neighbour');
  const [a, b] = ordered(one, other);
  return { id: pairId(a, b), a, b };
}

/** The pairs that a person has set. Their nodes need not have been heard yet, and never expire. */
export class ManualNeighbours {
  private readonly stored: Collection<NeighbourPair & { id: string }>;

  constructor(
    private readonly store: Store,
    private readonly pairs: Pairs<NeighbourPair>,
  ) {
    this.stored = new Collection(store.writer, 'manual neighbours', MAX_MANUAL);
  }

  async load(): Promise<void> {
    for (const pair of await this.stored.all()) this.keep(pair);
  }

  /** All, or none. */
  async add(pairs: NeighbourPair[]): Promise<void> {
    const documents = pairs.map(checked);
    await this.stored.put(...documents);
    for (const pair of documents) this.keep(pair);
  }

  /** False if they were no manual neighbours. */
  async remove(one: string, other: string): Promise<boolean> {
    const pair = this.pairs.get(one, other);
    if (!pair) return false;
    await this.stored.remove(pairId(pair.a, pair.b));
    this.pairs.delete(pair);
    for (const id of [one, other]) if (!this.pairs.around(id)) this.store.entities.kept.delete(id);
    return true;
  }

  async forget(id: string): Promise<void> {
    for (const { a, b } of this.pairs.of(id)) await this.remove(a, b);
  }

  private keep(pair: NeighbourPair): void {
    this.pairs.set(pair);
    this.store.entities.kept.add(pair.a).add(pair.b);
  }
}
