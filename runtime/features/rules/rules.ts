import type { Rule } from '../../model/rule.js';
import { CachedCollection } from '../../store/cached-collection.js';
import { Collection } from '../../store/collection.js';
import type { Store } from '../../store/store.js';

const MAX_RULES = 500;

export class Rules extends CachedCollection<Rule> {
  constructor(store: Store) {
    super(new Collection(store.writer, 'rules', MAX_RULES), () => undefined);
  }
}
