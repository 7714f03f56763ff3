import assert from 'node:assert/strict';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { distanceM } from '../../../runtime/model/geo.js';
import { eventually } from '../../support/environment.js';
import { startGateway } from '../../support/gateway.js';
import {
  announce,
  at,
  csvOf,
  EXPONENT,
  GRID,
  place,
  placeReceivers,
  RECEIVERS,
  stays,
} from '../../support/survey.js';

describe('calibration through the API', () => {
  let gateway;
  const parts = async () => (await gateway.api('tracking/survey')).items;
  const upload = (body, query = '') => gateway.api(`tracking/survey/files${query}`, { body });
  const fit = () => gateway.api('tracking/calibration/fit', { method: 'POST' });
  const apply = ({ id }) => gateway.api('tracking/calibration', { method: 'PUT', body: { fit: id } });
  const surveyed = async () =>
    (await gateway.api('tracking')).sites.flatMap((site) => site.receivers).filter((one) => one.surveyed)
      .length;
  const omissionsOf = (part) => Object.fromEntries(part.omissions.map(({ cause, count }) => [cause, count]));

  before(async () => {
    gateway = await startGateway();
    await placeReceivers(gateway);
  });
  afterEach(async () => {
    for (const { id } of await parts()) await gateway.api(`tracking/survey/${id}`, { method: 'DELETE' });
  });
  after(() => gateway.stop());

  it('counts signals while it records, and takes a tag at one point at a time', async () => {
    await announce(gateway, 'tag:live', at(10, 10));
    const body = { entity: 'tag:live', ...at(10, 10), forS: 900 };
    await gateway.api('tracking/survey/points', { body });
    const [point] = await parts();
    assert.deepEqual([point.recording, point.receivers], [true, 3]);
    assert.ok(point.signals > 0);
    await assert.rejects(gateway.api('tracking/survey/points', { body }), /409.*another point/);
    await assert.rejects(
      gateway.api('tracking/survey/points', { body: { ...body, entity: 'tag:typo' } }),
      /404/,
    );
    await assert.rejects(fit(), /400.*no signals yet/);
  });

  it("pairs a device's direct receptions with its exact GPS fixes only", async () => {
    const start = Date.now() - 600_000;
    const fact = (second, rest) => ({ entity: 'node:walker', time: start + second * 1000, ...rest });
    const fix = (second, east, rest = {}) => fact(second, { kind: 'position', ...at(east, 0), ...rest });
    const heard = (second, hops = 0) =>
      fact(second, { kind: 'sighting', receiver: 'yard:a', rssi: -70, hops });
    await gateway.api('observations', {
      body: [
        ...[fix(0, 0), heard(5), heard(6, 2), fix(20, 40)],
        ...[fix(100, 5, { method: 'estimate' }), heard(100), fix(150, 5, { accuracyM: 400 }), heard(150)],
        ...[fix(300, 55), heard(302)],
      ],
    });
    const walk = (from, to) =>
      gateway.api('tracking/survey/walks', {
        body: { entity: 'node:walker', from: start + from * 1000, to: start + to * 1000 },
      });

    const part = await walk(0, 400);
    assert.deepEqual(
      part.places.map((one) => Math.round(distanceM(one, at(0, 0)))),
      [10, 55],
    );
    assert.deepEqual(omissionsOf(part), { no_fix: 2, not_direct: 1, poor_fix: 2 });
    await assert.rejects(walk(90, 200), /400.*no exact GPS fix/);
    await assert.rejects(walk(200, 90), /400.*before/);
  });

  it('matches receivers by id, native id and name, and names those that it cannot', async () => {
    await placeReceivers(gateway, [
      { id: 'one:twin', ...at(9000, 0) },
      { id: 'two:twin', ...at(9000, 50) },
    ]);
    await gateway.api('observations', { body: [{ kind: 'identity', entity: 'unplaced:b' }] });
    await gateway.api('entities/yard:c', { method: 'PATCH', body: { alias: 'North gate' } });
    const rows = ['yard:a', 'b', 'north GATE', 'twin', 'ghost', 'ghost'].map((receiver) => ({
      ...stays(GRID)[0],
      receiver,
    }));
    const part = await upload(
      csvOf([...rows, { ...rows[0], rssi: 'loud' }, { ...rows[0], rssi: 127 }]),
      '?name=walk.csv',
    );

    assert.deepEqual([part.signals, part.receivers], [3, 3]);
    assert.deepEqual(omissionsOf(part), {
      unknown_receiver: 2,
      ambiguous_receiver: 1,
      bad_row: 1,
      impossible_rssi: 1,
    });
    const [unknown, ambiguous, bad] = part.omissions.map(({ examples }) => examples.join());
    assert.deepEqual([unknown, ambiguous], ['ghost', 'twin (one:twin, two:twin)']);
    assert.match(bad, /^walk\.csv:8: .*loud/);
    await assert.rejects(upload(csvOf(rows.slice(-1))), /400.*ghost/);
    await assert.rejects(upload('a,b\n1,2\n', '?splitAt=99'), /400.*second file is empty/);
  });

  it('fits receivers known only from a file, and refuses a stale fit and changes by a viewer', async () => {
    await placeReceivers(gateway, [{ ...RECEIVERS[0], id: 'new:a2' }]);
    await upload(csvOf(stays(GRID.slice(0, 10))).replaceAll('yard:a', 'new:a2'));
    const stale = await fit();
    assert.ok(stale.receivers.some(({ id }) => id === 'new:a2'));
    const { id } = await upload(csvOf(stays(GRID.slice(10))));
    await assert.rejects(apply(stale), /409.*fit it again/);

    const viewer = { username: 'vera', password: 'a long password' };
    await gateway.api('users', { body: { ...viewer, role: 'viewer' } });
    const { token } = await gateway.api('auth/login', { body: viewer });
    assert.equal((await gateway.api('tracking/survey', { token })).items.length, 2);
    assert.deepEqual(await gateway.api('tracking/calibration', { token }), {});
    const changes = [
      ...['points', 'walks', 'files'].map((kind) => ['POST', `survey/${kind}`]),
      ...[
        ['DELETE', `survey/${id}`],
        ['POST', 'calibration/fit'],
        ['PUT', 'calibration'],
        ['DELETE', 'calibration'],
      ],
    ];
    for (const [method, path] of changes)
      assert.equal((await gateway.request(`tracking/${path}`, { method, token })).status, 403, path);
  });

  describe('one calibration, from two files to its removal', () => {
    it('finds the offsets and a smaller error, and changes nothing until it is applied', async () => {
      const samples = stays(GRID);
      const truth = csvOf(
        samples.filter(({ receiver }) => receiver === 'yard:a'),
        ['time', 'target', 'lat', 'lon'],
      );
      await upload(
        truth + csvOf(samples, ['time', 'target', 'receiver', 'rssi']),
        `?splitAt=${truth.length}`,
      );
      const proposal = await fit();

      for (const receiver of RECEIVERS) {
        const { offsetDb, exponent, samples, doubt } = proposal.receivers.find(
          ({ id }) => id === receiver.id,
        );
        assert.ok(Math.abs(offsetDb - receiver.offsetDb) < 3, `${receiver.id}: ${offsetDb}`);
        assert.ok(Math.abs(exponent - EXPONENT) < 1, `${receiver.id}: ${exponent}`);
        assert.deepEqual([samples, doubt], [8 * GRID.length, undefined]);
      }
      const { stretches, before, after } = proposal.check;
      assert.equal(stretches, GRID.length);
      assert.ok(after.medianM < 0.9 * before.medianM, JSON.stringify(proposal.check));
      assert.equal(await surveyed(), 0);

      const { inUse, proposed } = await apply(proposal);
      assert.deepEqual([inUse.fit, proposed], [proposal, undefined]);
      await eventually(async () => assert.equal(await surveyed(), RECEIVERS.length));
    });

    it('finishes recordings unwatched after a crash, and keeps them and the calibration', async () => {
      const sightings = await announce(gateway, 'tag:carried', at(20, 20));
      const record = (entity) =>
        gateway.api('tracking/survey/points', { body: { entity, ...at(20, 20), forS: 1 } });
      const { from, to } = await record('tag:carried');
      await record('yard:a');
      const { inUse } = await gateway.api('tracking/calibration');
      await gateway.kill();
      gateway = await gateway.restart();

      // Asking the API would itself complete them.
      const database = new Sqlite(join(gateway.data, 'fieldstation.db'), { readonly: true });
      const saved = database.prepare(`select id from documents where body like '%"recording":false%'`);
      await eventually(() => assert.equal(saved.all().length, 2)).finally(() => database.close());
      await gateway.api('entities/tag:carried', { method: 'DELETE' });
      const expected = sightings.filter(({ time }) => time >= from && time <= to).length;
      assert.deepEqual(
        (await parts()).map(({ signals, receivers }) => [signals, receivers]),
        [
          [expected, 3],
          [0, 0],
        ],
      );
      assert.deepEqual(await gateway.api('tracking/calibration'), { inUse });
    });

    it('says which receiver has moved since, and can be removed', async () => {
      await place(gateway, 'yard:b', at(60, 20));
      await place(gateway, 'yard:c', at(60, 60.5));
      const { receivers } = (await gateway.api('tracking/calibration')).inUse.fit;
      const moved = receivers
        .filter(({ movedM }) => movedM)
        .map(({ id, movedM }) => [id, Math.round(movedM)]);
      assert.deepEqual(moved, [['yard:b', 20]]);

      await gateway.api('tracking/calibration', { method: 'DELETE' });
      assert.deepEqual(await gateway.api('tracking/calibration'), {});
      await eventually(async () => assert.equal(await surveyed(), 0));
    });
  });
});
