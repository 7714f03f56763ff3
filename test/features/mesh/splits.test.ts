import assert from 'node:assert/strict';
import { SplitWatch } from '../../../runtime/features/mesh/splits.js';
import { Observation } from '../../../runtime/model/observation.js';
import { checker } from '../../../runtime/model/schema.js';
import { DAY, HOUR, MINUTE } from '../../../runtime/model/time.js';

const check = checker(Observation);
const idOf = (letter: string) => `meshcore:${letter}`;

/** A, B, C and D are a ring. X joins it to Y and Z. Small letters are companions. */
const RING = ['ABC', 'CDA'];
const WHOLE = [...RING, 'ZYXAB'];

function meshRig() {
  const links = new Map();
  const offline = new Map();
  const facts = { relays: (id) => /[A-Z]$/.test(id), offlineSince: (id) => offline.get(id) };
  let [watch, now] = [new SplitWatch(facts), Date.UTC(2024, 0, 1)];

  function travel([from, ...rest]: string) {
    for (const to of rest) {
      const [a, b] = [from, to].sort().map(idOf);
      const link = links.get(a + b) ?? { a, b, forward: 0, backward: 0 };
      link[from < to ? 'forward' : 'backward']++;
      links.set(a + b, { ...link, lastTime: now });
      from = to;
    }
  }

  return {
    /** One packet a minute takes each way. Returns the events, in short. */
    run(minutes: number, ways: string[]) {
      const events = [];
      for (let minute = 0; minute < minutes; minute++) {
        now += MINUTE;
        ways.forEach(travel);
        for (const [key, { lastTime }] of links) if (lastTime < now - DAY) links.delete(key);
        events.push(...watch.check(links.values(), now).map((event) => check(event, 'event')));
      }
      return events.map(({ name, entity, data }) => `${name} ${entity.at(-1)} ${data.cutOff}`);
    },
    announceOffline: (letter: string) => offline.set(idOf(letter), now + 1),
    forget: (relay: string) => watch.forget(relay),
    standing: () => watch.splits.map(({ lost }) => lost[0]),
    restartAfter(ms: number) {
      now += ms;
      watch = new SplitWatch(facts, JSON.parse(JSON.stringify(watch.splits)));
    },
  };
}

describe('the watch for splits', () => {
  let mesh: ReturnType<typeof meshRig>;
  beforeEach(() => {
    mesh = meshRig();
    assert.deepEqual(mesh.run(200, WHOLE), []);
  });

  it('names the repeater that fell silent, once, and tells when it is back', () => {
    assert.deepEqual(mesh.run(14, RING), []);
    assert.deepEqual(mesh.run(200, RING), ['mesh.split X 2']);
    assert.deepEqual(mesh.run(200, WHOLE), ['mesh.rejoined X 2']);
  });

  it('sees it too when an observer beyond goes on hearing the far side', () => {
    assert.deepEqual(mesh.run(200, [...RING, 'YZ']), ['mesh.split X 2']);
  });

  it('sees a link break while both its ends live', () => {
    assert.deepEqual(mesh.run(200, [...RING, 'XYZ']), ['mesh.split X 2']);
    assert.deepEqual(mesh.run(1, WHOLE), ['mesh.rejoined X 2']);
  });

  it('is quicker when the repeater has said that it went offline', () => {
    mesh.announceOffline('X');
    assert.deepEqual(mesh.run(20, RING), ['mesh.split X 2']);
  });

  it('believes paths over an offline status', () => {
    mesh.announceOffline('X');
    assert.deepEqual([...mesh.run(100, WHOLE), ...mesh.run(20, RING)], []);
  });

  it('takes a new way round for a rejoin', () => {
    mesh.run(200, RING);
    assert.deepEqual(mesh.run(200, [...RING, 'ZYWC']), ['mesh.rejoined X 2']);
  });

  it('takes neither a wandering companion nor the end of the history for one', () => {
    mesh.run(200, [...RING, 'wYZ']);
    assert.deepEqual(mesh.run(1600, [...RING, 'wAB', 'YZ']), []);
  });

  it('gives one split for two repeaters that stood in for each other', () => {
    mesh.run(100, [...WHOLE, 'ZYWC']);
    assert.deepEqual(mesh.run(300, [...RING, 'ZYWC']), []);
    assert.match(mesh.run(400, RING).join(), /^mesh.split [WX] 2$/);
  });

  it('ignores the loss of a repeater that has a way round, or only one companion', () => {
    mesh.run(200, [...WHOLE, 'wVC']);
    assert.deepEqual(mesh.run(400, ['ABC', 'ZYXAB']), []);
  });

  it('ignores relays that fall silent with the only observer that they led to', () => {
    mesh.run(200, [...WHOLE, 'CPQR']);
    assert.deepEqual(mesh.run(400, WHOLE), []);
  });

  it('ignores the loss of an observer beyond, when little ever came from there', () => {
    mesh.run(5, [...WHOLE, 'RQPC']);
    mesh.run(400, [...WHOLE, 'CPQR']);
    assert.deepEqual(mesh.run(400, WHOLE), []);
  });

  it('learns the pauses of a far side that talks in bursts', () => {
    const events = [1, 2, 3, 4].flatMap(() => [...mesh.run(150, RING), ...mesh.run(200, WHOLE)]);
    assert.deepEqual(events, ['mesh.split X 2', 'mesh.rejoined X 2']);
    assert.deepEqual(mesh.run(800, RING), ['mesh.split X 2']);
  });

  it('is not misled by an outage, however the traffic comes back', () => {
    assert.deepEqual([...mesh.run(300, []), ...mesh.run(5, ['AB']), ...mesh.run(100, WHOLE)], []);
    mesh.restartAfter(5 * HOUR);
    assert.deepEqual([...mesh.run(10, RING), ...mesh.run(100, WHOLE)], []);
  });

  it('does not judge one mesh by the traffic of another', () => {
    assert.deepEqual([...mesh.run(300, ['PQR']), ...mesh.run(5, ['AB', 'PQR'])], []);
  });

  it('keeps a split over a restart', () => {
    mesh.run(200, RING);
    mesh.restartAfter(MINUTE);
    assert.deepEqual(mesh.run(200, RING), []);
    assert.deepEqual(mesh.run(1, WHOLE), ['mesh.rejoined X 2']);
  });

  it('drops the split of a deleted repeater, and no other', () => {
    mesh.run(200, RING);
    const [lost] = mesh.standing();
    mesh.forget('meshcore:another');
    assert.deepEqual(mesh.standing(), [lost]);
    mesh.forget(lost!);
    assert.deepEqual(mesh.standing(), []);
  });

  it('finds a split that began while the gateway was off', () => {
    mesh.restartAfter(HOUR);
    assert.deepEqual(mesh.run(200, RING), ['mesh.split X 2']);
  });
});
