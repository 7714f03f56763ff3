import { InputError } from '../../model/errors.js';

const MAX_BYTES = 65_535;
/** MQTT sets no such limit, but the embedded broker does, and a flow should work on either. */
const MAX_LEVELS = 100;
const MAX_ROOT_LEVELS = 7;
const SHARED_PREFIX = /^\$share\/[^/+#]+\/(?=.)/s;

/** Fit for one line of a log, however long or strange the topic. */
export function quoteTopic(topic: string): string {
  return JSON.stringify(topic.length > 80 ? `${topic.slice(0, 80)}…` : topic);
}

function commonFault(text: string): string | undefined {
  if (text === '') return 'is empty';
  // Brokers may close the connection over these, and Mosquitto does.
  if (/[\p{Cc}\p{Cs}\p{NChar}]/u.test(text)) return 'holds a control character or broken Unicode';
  if (Buffer.byteLength(text) > MAX_BYTES) return `is longer than ${MAX_BYTES} bytes`;
  if (text.split('/').length > MAX_LEVELS) return `has more than ${MAX_LEVELS} levels`;
  return undefined;
}

function wildcardFault(filter: string): string | undefined {
  if (filter.startsWith('$share/') && !SHARED_PREFIX.test(filter)) return 'must read $share/GROUP/FILTER';
  if (/[^/]#|#./s.test(filter)) return 'may have # only as its whole last level, as in msh/#';
  if (/[^/]\+|\+[^/]/.test(filter)) return 'may have + only as a whole level, as in sensors/+/data';
  return undefined;
}

/** Throws `invalid_filter` unless `filter` can be subscribed to. */
export function checkFilter(filter: string): void {
  const fault = commonFault(filter) ?? wildcardFault(filter);
  if (fault) throw new InputError('invalid_filter', `The topic filter ${quoteTopic(filter)} ${fault}`);
}

/** Throws `invalid_topic` unless `topic` can be published to. */
export function checkTopic(topic: string): void {
  const fault = commonFault(topic) ?? (/[+#]/.test(topic) && 'holds + or #, which are only for subscribing');
  if (fault) throw new InputError('invalid_topic', `The topic ${quoteTopic(topic)} ${fault}`);
}

function patternOf(filter: string): string {
  const plain = filter.replace(SHARED_PREFIX, '');
  const levels = plain
    .replace(/[$()*.?[\\\]^{|}]/g, '\\$&')
    .replaceAll('+', '[^/]*')
    .replace(/^#$/, '.*')
    .replace(/\/#$/, '(?:/.*)?');
  // A leading wildcard does not reach the broker's own topics, which start with $.
  return /^[+#]/.test(plain) ? `(?!\\$)${levels}` : levels;
}

/** Tests whether a topic matches any of `filters`. They are compiled once, so a test allocates nothing. */
export function topicMatcher(filters: string[]): (topic: string) => boolean {
  filters.forEach(checkFilter);
  if (filters.length === 0) return () => false;
  const pattern = new RegExp(`^(?:${filters.map(patternOf).join('|')})$`, 's');
  return (topic) => pattern.test(topic);
}

/** MQTT has no wildcard for several leading levels, which a Meshtastic root needs. A leading `*` stands for that. */
export function withEveryRoot(filter: string): string[] {
  if (!filter.startsWith('*/')) return [filter];
  return Array.from(
    { length: MAX_ROOT_LEVELS },
    (_unused, index) => '+/'.repeat(index + 1) + filter.slice(2),
  );
}

/** Whether some topic matches both. Neither may start with `$`. */
export function filtersOverlap(first: string, second: string): boolean {
  const [left, right] = [first.split('/'), second.split('/')];
  for (let level = 0; level < Math.max(left.length, right.length); level++) {
    const [one, other] = [left[level], right[level]];
    if (one === '#' || other === '#') return true;
    if (one === undefined || other === undefined) return false;
    if (one !== other && one !== '+' && other !== '+') return false;
  }
  return true;
}
