import assert from 'node:assert/strict';
import fc from 'fast-check';
import { findCritical, roleRelays } from '../../../runtime/features/mesh/critical.js';
import { holds } from '../../support/property.js';

/** Capitals relay, and small letters do not. */
const relays = (node: string) => node === node.toUpperCase();
const linksOf = (text: string) => text.split(' ').map(([a, b]) => ({ a, b }));

/** Takes out each relay in turn, and floods the rest from every other one. */
function byBruteForce(links: { a: string; b: string }[]) {
  function flood(from: string, without?: string) {
    const reached = new Set([from]);
    for (const node of reached) {
      if (!relays(node)) continue;
      for (const { a, b } of links) {
        if (a === node && b !== without) reached.add(b);
        if (b === node && a !== without) reached.add(a);
      }
    }
    return [...reached];
  }
  const found = {};
  for (const lost of new Set(links.flatMap(({ a, b }) => [a, b]).filter(relays))) {
    const others = flood(lost).slice(1);
    const [rest = []] = others
      .filter(relays)
      .map((relay) => flood(relay, lost))
      .sort((x, y) => y.filter(relays).length - x.filter(relays).length || y.length - x.length);
    const cutOff = others.filter((node) => !rest.includes(node));
    if (cutOff.length > 1 || cutOff.some(relays)) found[lost] = cutOff.length;
  }
  return found;
}

describe('critical relays', () => {
  it('are those between a ring and its tail, the worst first', () => {
    assert.deepEqual(findCritical(linksOf('AB BC CD DA DE EF Fx'), relays), [
      { entity: 'D', cutOff: 3 },
      { entity: 'E', cutOff: 2 },
    ]);
  });

  it('get no relief from a companion that hears both sides', () => {
    assert.deepEqual(findCritical(linksOf('AB BC CA CD Dx xA'), relays), [{ entity: 'C', cutOff: 1 }]);
  });

  it('go by the roles of either mesh', () => {
    const roles = ['repeater', 'room', 'companion', 'sensor', 'CLIENT', 'CLIENT_MUTE', undefined];
    assert.deepEqual(roles.filter(roleRelays), ['repeater', 'room', 'CLIENT', undefined]);
  });

  it('are the same as by brute force', () => {
    const node = fc.constantFrom(...'ABCDEFGHIJKvwxyz');
    const graphs = fc.array(fc.record({ a: node, b: node }), { maxLength: 28, size: 'max' });
    holds(
      fc.property(graphs, (links) => {
        const found = findCritical(links, relays).map(({ entity, cutOff }) => [entity, cutOff]);
        assert.deepEqual(Object.fromEntries(found), byBruteForce(links));
      }),
      1000,
    );
  });

  it('are found in a chain too long for the call stack', () => {
    const chain = Array.from({ length: 20_000 }, (_, index) => ({ a: `${index}`, b: `${index + 1}` }));
    const found = findCritical(chain, relays);
    assert.equal(found.length, 19_999);
    assert.deepEqual(found[0], { entity: '10000', cutOff: 10_000 });
  });
});
