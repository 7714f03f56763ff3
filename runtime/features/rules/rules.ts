import type { Rule } from '../../model/rule.js';
import { CachedCollection } from '../../store/cached-collection.js';
import { Collection } from '../../store/collection.js';
import type { Store } from '../../store/store.js';
import { checkRule } from './check.js';
import { READY_RULES } from './ready-rules.js';
import { Uptime } from './uptime.js';

const MAX_RULES = 500;

/** A site's rules. */
export class Rules extends CachedCollection<Rule> {
  /** Kept with the site, so that a redeploy does not reset it. */
  readonly uptime = new Uptime({ wall: () => Date.now(), monotonic: () => performance.now() });
  private readonly marks: Collection<{ id: string }>;

  constructor(store: Store) {
    super(new Collection(store.writer, 'rules', MAX_RULES), checkRule);
    this.marks = new Collection(store.writer, 'rule-marks', 1);
  }

  /** The ready rules are made once, so one that a user has deleted stays deleted. */
  override async load(): Promise<void> {
    await super.load();
    if (await this.marks.get('ready')) return;
    await this.put(...READY_RULES);
    await this.marks.put({ id: 'ready' });
  }
}
