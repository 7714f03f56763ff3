import assert from 'node:assert/strict';
import { eventually } from '../support/environment.js';
import { link, signIn, statusOf, useRelays } from './station.js';

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

function notify(station, numbers, more = {}) {
  for (const seq of numbers) station.send({ method: 'tick', params: { eventId: `e${seq}`, seq, ...more } });
  return station.flush();
}

const hears = (listener, expected) =>
  eventually(() =>
    assert.deepEqual(
      listener.events.map((event) => event.params?.seq ?? event),
      expected,
    ),
  );

describe("the relay's stream of notifications", () => {
  const open = useRelays();

  it("gives each listener its station's, in order and once, over reconnections", async () => {
    const relay = await open();
    const station = await link(relay);
    const other = await link(relay, { chipId: 'chip-2', claimSecret: 'another' });
    await notify(station, [1]);
    const listeners = [await relay.listen(station.id), await relay.listen(station.id)];
    await notify(other, [2, 9]);
    await notify(station, [2, 3]);
    await notify(await signIn(relay, station.token), [2, 3, 4]);
    for (const listener of listeners) await hears(listener, [2, 3, 4]);
    await hears(await relay.listen(station.id, '0'), [1, 2, 3, 4]);
  });

  it('passes on those without an id as they come, and keeps their text out of the framing', async () => {
    const relay = await open();
    const station = await link(relay);
    const listener = await relay.listen(station.id);
    const odd = { method: 'a\n\ndata: {}', params: ['\r\nid: 1'] };
    [odd, odd].forEach(station.send);
    await hears(listener, [odd, odd]);
  });

  it('resumes a listener that has had no event yet', async () => {
    const relay = await open();
    const station = await link(relay);
    await notify(station, [1]);
    const listener = await relay.listen(station.id);
    await eventually(() => assert.ok(listener.lastEventId));
    listener.close();
    await notify(station, [2, 3]);
    await hears(await relay.listen(station.id, listener.lastEventId), [2, 3]);
  });

  it('resumes without repeats after a restart, whether the listener or the backlog comes first', async () => {
    let relay = await open();
    const station = await link(relay);
    const listener = await relay.listen(station.id);
    await notify(station, range(1, 5));
    await hears(listener, range(1, 5));

    relay = await relay.restart();
    const early = await relay.listen(station.id, listener.lastEventId);
    await notify(await signIn(relay, station.token), range(4, 20));
    await hears(early, range(6, 20));
    await hears(await relay.listen(station.id, listener.lastEventId), range(6, 20));
  });

  it('says how many a listener has missed, beyond either limit of the replay', async () => {
    const relay = await open({ limits: { replayEvents: 3, replayBytes: 1000 } });
    const station = await link(relay);
    const listener = await relay.listen(station.id);
    await notify(station, [1]);
    await hears(listener, [1]);
    const { lastEventId } = listener;
    await notify(station, range(2, 6));
    await hears(await relay.listen(station.id, lastEventId), [{ missed: 2 }, 4, 5, 6]);
    await notify(station, [7, 8], { text: 'x'.repeat(600) });
    await hears(await relay.listen(station.id, lastEventId), [{ missed: 6 }, 8]);
  });

  it('queues nothing for a listener that has stopped reading', async () => {
    const relay = await open({ limits: { replayEvents: 2 } });
    const station = await link(relay);
    const listener = await relay.listen(station.id);
    listener.response.pause();
    // More than the system's socket buffers hold.
    await notify(station, range(1, 60), { text: 'x'.repeat(300_000) });
    listener.response.resume();
    await eventually(() => assert.equal(listener.events.at(-1)?.params?.seq, 60));
    const missed = listener.events.reduce((sum, event) => sum + (event.missed ?? 0), 0);
    assert.ok(missed > 0);
    assert.equal(missed + listener.events.filter(({ params }) => params).length, 60);
  });

  it('refuses a made-up event id, and one listener too many', async () => {
    const relay = await open({ limits: { listeners: 1 } });
    const { id } = await link(relay);
    assert.equal(await statusOf(relay, `${id}/events`, { headers: { 'last-event-id': 'latest' } }), 400);
    const listener = await relay.listen(id);
    assert.equal(await statusOf(relay, `${id}/events`), 429);
    listener.close();
    await eventually(() => relay.listen(id));
  });
});
