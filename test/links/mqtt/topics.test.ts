import assert from 'node:assert/strict';
import fc from 'fast-check';
import { InputError } from '../../../runtime/model/errors.js';
import { checkFilter, checkTopic, topicMatcher } from '../../../runtime/links/mqtt/topics.js';
import { holds } from '../../support/property.js';

/** The rule, level by level, with no regular expression. */
function matchesByLevels(filter, topic) {
  const wanted = filter.split('/');
  const given = topic.split('/');
  if (topic.startsWith('$') && ['+', '#'].includes(wanted[0])) return false;
  for (const [index, level] of wanted.entries()) {
    if (level === '#') return true;
    if (index >= given.length || (level !== '+' && level !== given[index])) return false;
  }
  return wanted.length === given.length;
}

const level = fc.constantFrom(
  'a',
  'b',
  'ab',
  '',
  '$SYS',
  '.',
  '.*',
  '(a|b)',
  '[^/]',
  '\\',
  '^a$',
  'a?',
  '🛰',
  '\u2028',
);
const topic = fc.array(level, { minLength: 1, maxLength: 4 }).map((levels) => levels.join('/'));
const filter = fc
  .tuple(fc.array(fc.oneof(level, fc.constant('+')), { maxLength: 3 }), fc.boolean())
  .map(([levels, open]) => [...levels, ...(open ? ['#'] : [])].join('/'))
  .filter(Boolean);

describe('MQTT topics', () => {
  for (const [pattern, name, expected] of [
    ['msh/#', 'msh', true],
    ['msh/#', 'msh/EU/2/e', true],
    ['msh/#', 'mshx', false],
    ['tele/+/v1', 'tele//v1', true],
    ['tele/+', 'tele', false],
    ['tele/+', 'tele/a/b', false],
    ['#', '$SYS/uptime', false],
    ['$SYS/#', '$SYS/uptime', true],
    ['$share/workers/msh/#', 'msh/EU', true],
  ]) {
    it(`${pattern} ${expected ? 'matches' : 'does not match'} ${name}`, () => {
      assert.equal(topicMatcher([pattern])(name), expected);
    });
  }

  it('agrees with the rule for any set of filters', () =>
    holds(
      fc.property(fc.array(filter, { maxLength: 3 }), topic, (filters, name) => {
        assert.equal(
          topicMatcher(filters)(name),
          filters.some((one) => matchesByLevels(one, name)),
        );
      }),
      5000,
    ));

  it('takes any text either as a topic that matches itself, or as bad input', () =>
    holds(
      fc.property(
        fc.string({
          unit: fc.oneof(fc.constantFrom(...'/+#$\\'), fc.string({ unit: 'binary', maxLength: 1 })),
        }),
        (text) => {
          try {
            checkTopic(text);
          } catch (error) {
            return assert.ok(error instanceof InputError);
          }
          assert.ok(topicMatcher([text])(text));
        },
      ),
    ));

  it('refuses bad filters and topics, saying why', () => {
    for (const [bad, message] of [
      ['', /empty/],
      ['a/#/b', /whole last level/],
      ['a#', /whole last level/],
      ['a/b+', /whole level/],
      ['++', /whole level/],
      ['a\0', /control character/],
      ['\ud800', /broken Unicode/],
      ['$share/group', /GROUP/],
      ['é'.repeat(40_000), /longer than/],
      ['a/'.repeat(100), /levels/],
    ]) {
      assert.throws(() => checkFilter(bad), { code: 'invalid_filter', message });
    }
    for (const bad of ['', 'a/+', 'a/#']) assert.throws(() => checkTopic(bad), { code: 'invalid_topic' });
  });
});
