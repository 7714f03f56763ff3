import assert from 'node:assert/strict';
import { sql } from 'kysely';
import { addTo, reading } from '../../support/site.js';
import { withRig } from './rig.js';

describe('a request for a command', () => {
  const rig = withRig();
  const stored = async () => (await rig.commands.table.list({ limit: 500 })).items;

  it('is refused with its cause, before anything is stored', async () => {
    await assert.rejects(rig.issue('water'), { code: 'no_link' });
    rig.link();
    const operator = { username: 'ann', role: 'operator' };
    const deep = JSON.parse('['.repeat(40) + ']'.repeat(40));
    for (const [name, rest, cause] of [
      ['dance', {}, /no command "dance"; it has water, label, measure/],
      ['water', { entity: 'pond:1' }, /commands for pond devices/],
      ['water', { entity: 'bed' }, /command.entity must look like/],
      ['water', { params: { litres: 0 } }, /params.litres must be >= 1/],
      ['water', { params: { liters: 1 } }, /unknown property "liters"/],
      ['water', { params: { litres: deep } }, /nested more than/],
      ['water', { link: 'roof' }, /no link "roof"; it has shed/],
      ['label', {}, /required property 'text'/],
      ['label', { params: { text: 'ab🌱🌱' } }, /params.text has 10 bytes; the limit is 8/],
      ['label', { params: { text: 'x'.repeat(70_000) } }, /params has 70011 bytes/],
      ['measure', { entity: 'garden:*' }, /goes to one device/],
      ['battery', {}, /own radio: send it to garden:\*/],
      ['battery', { entity: 'garden:*' }, /needs a radio/],
      ['drain', {}, /needs the admin role/],
      ['unlock', { params: { pin: '***' } }, /params.pin is a secret that was not kept/],
      ['unlock', { params: { pin: '0000' } }, /: \*\*\* is too easy/],
    ] as const) {
      await assert.rejects(rig.issue(name, rest, operator), cause);
    }
    assert.deepEqual([await stored(), rig.wire], [[], []]);
  });

  it('can be checked with no link, and is left as it was', () => {
    const request = { entity: 'garden:bed', name: 'water', params: {} };
    assert.equal(rig.commands.check(request).name, 'water');
    assert.deepEqual(request.params, {});
  });

  it('takes the named link, else the one that heard the device, else a ready one, radios first', async () => {
    rig.link({ name: 'down', kind: 'radio', ready: false });
    rig.link({ name: 'broker' });
    rig.link({ name: 'silent', kind: 'radio', receiveOnly: true });
    rig.link({ name: 'mast', kind: 'radio' });
    rig.link({ name: 'roof', kind: 'radio', self: 'garden:roof' });
    const heardOn = (link) =>
      reading(`garden:${link}`, Date.now(), { n: 1 }, { source: { protocol: 'garden', link } });
    await addTo(rig.store, heardOn('down'), heardOn('silent'));
    const linkFor = async (rest, name = 'water') => (await rig.get(await rig.issue(name, rest))).link;

    assert.equal(await linkFor({}), 'mast');
    assert.equal(await linkFor({ entity: 'garden:down' }), 'down');
    assert.equal(await linkFor({ entity: 'garden:down', link: 'broker' }), 'broker');
    assert.equal(await linkFor({ entity: 'garden:silent' }), 'mast');
    assert.equal(await linkFor({ entity: 'garden:roof' }, 'battery'), 'roof');
    await assert.rejects(linkFor({ link: 'silent' }), { code: 'receive_only' });
  });

  it('prefers a radio that still hears the device to a broker that heard it last', async () => {
    rig.link({ name: 'broker' });
    rig.link({ name: 'roof', kind: 'radio', self: 'garden:roof' });
    const linkAfter = async (entity, radioAgeMs) => {
      const [now, source] = [Date.now(), { protocol: 'garden', link: 'broker' }];
      const sighting = {
        id: entity,
        kind: 'sighting',
        entity,
        receiver: 'garden:roof',
        time: now - radioAgeMs,
      };
      await addTo(
        rig.store,
        { ...sighting, source: { ...source, link: 'roof' } },
        reading(entity, now, { n: 1 }, { source }),
      );
      return (await rig.get(await rig.issue('water', { entity }))).link;
    };
    assert.equal(await linkAfter('garden:near', 60_000), 'roof');
    assert.equal(await linkAfter('garden:gone', 2 * 3_600_000), 'broker');
  });

  it('is refused once its link has a hundred under way, however fast they come', async () => {
    rig.link({ ready: false });
    const request = { entity: 'garden:bed', name: 'water' };
    const outcomes: any[] = await Promise.allSettled(
      Array.from({ length: 120 }, () => rig.commands.issue(request, { via: 'flow' })),
    );
    assert.equal(outcomes.filter(({ reason }) => reason?.code === 'queue_full').length, 20);
    assert.equal(rig.commands.links()[0].queued, 100);
  });

  it('is refused while the site is receive-only, which fails the queue and outlasts a restart', async () => {
    rig.link({ spacingMs: 5000 });
    const [sent, queued] = [await rig.issue('water'), await rig.issue('water')];
    await rig.commands.configure({ receiveOnly: true });
    assert.equal(await rig.state(queued), 'failed: The site is set to receive only');
    await rig.pass(60_000, 10_000);
    assert.equal(await rig.state(sent), 'failed: The site is set to receive only');
    assert.equal(rig.wire.length, 1);
    await rig.restart();
    await assert.rejects(rig.issue('water'), { code: 'receive_only' });
  });

  it('sends nothing that the disk has not taken, and catches up when it recovers', async () => {
    const { link } = rig.link({ ready: false });
    const id = await rig.issue('water');
    await sql`pragma query_only = on`.execute(rig.store.writer);
    try {
      await assert.rejects(rig.issue('water'), { code: 'unavailable' });
      link.ready = true;
      await rig.settle();
      assert.match(await rig.state(id), /^failed: It was not sent, since it could not be stored/);
    } finally {
      await sql`pragma query_only = off`.execute(rig.store.writer);
    }
    await rig.restart();
    assert.deepEqual([(await stored()).map(({ status }) => status), rig.wire], [['failed'], []]);
  });

  it('keeps its secrets out of everything but the frame', async () => {
    const seen = [];
    rig.commands.on('change', (command) => seen.push(command));
    rig.link({ carry: (command, ref) => (seen.push(command), rig.carry(command, ref)) });
    const id = await rig.issue('unlock', { params: { pin: 'tulip', spares: [{ key: 'daisy' }] } });
    await rig.say(id, { ok: false, why: 'tulip is wrong' });

    assert.deepEqual([rig.wire[0].pin, rig.wire[0].spares], ['tulip', [{ key: 'daisy' }]]);
    assert.equal(await rig.state(id), 'failed: *** is wrong');
    assert.deepEqual((await rig.get(id)).params, { pin: '***', spares: [{ key: '***' }] });
    const rows = await rig.store.writer.selectFrom('commands').selectAll().execute();
    assert.doesNotMatch(JSON.stringify([seen, rows]), /tulip|daisy/);
  });
});
