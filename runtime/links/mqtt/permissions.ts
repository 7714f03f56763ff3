import type { TopicRules } from '../../model/api/broker-accounts.js';
import { InputError } from '../../model/errors.js';
import { checkFilter, filtersOverlap, quoteTopic, topicMatcher, withEveryRoot } from './topics.js';

/** Throws `InputError` unless an account may have this rule. */
export function checkRule(rule: string): void {
  [rule, ...withEveryRoot(rule)].forEach(checkFilter);
  // aedes names every client and its subscriptions under $SYS, and has no shared subscriptions.
  if (rule.startsWith('$'))
    throw new InputError(
      'invalid_filter',
      `The topic filter ${quoteTopic(rule)} starts with $, which is the broker's`,
    );
}

/** An account's topic rules, compiled. */
export class Permissions {
  readonly mayPublish: (topic: string) => boolean;
  readonly mayReceive: (topic: string) => boolean;
  private readonly readable: string[];

  constructor({ publish, subscribe }: TopicRules) {
    this.readable = subscribe.flatMap(withEveryRoot);
    this.mayPublish = topicMatcher(publish.flatMap(withEveryRoot));
    this.mayReceive = topicMatcher(this.readable);
  }

  /** A filter that is wider than the rules is granted, and brings only what they allow. */
  maySubscribe(filter: string): boolean {
    return !filter.startsWith('$') && this.readable.some((rule) => filtersOverlap(rule, filter));
  }
}
