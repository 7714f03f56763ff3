import assert from 'node:assert/strict';
import { mock } from 'node:test';
import { watchSilence } from '../../runtime/features/station/silence.js';
import { MAX_WAITING } from '../../runtime/features/station/waiting-list.js';
import { MINUTE } from '../../runtime/model/time.js';
import { parseMessage } from '../../runtime/protocols/station/parse.js';
import { frameOf } from '../protocols/station/support.js';
import { eventually } from '../support/environment.js';
import { reading, withSite } from '../support/site.js';

describe("a site's station", () => {
  const context = withSite();

  function knock(device, { adopt = false, suffix = 'handshake', body = {}, ...rest }: any = {}) {
    const frame = frameOf(suffix, body, { device, time: Date.now(), ...rest });
    return context.site.station.admit({ message: parseMessage(frame), frame, node: 'n' }, adopt);
  }

  it('keeps its id and its devices, and names each when it appears', async () => {
    const { stationId } = context.site.station;
    await context.site.station.register('lamp', { name: 'Lamp', zone: 'Hall' });
    await context.reopen();
    const { station } = context.site;
    assert.equal(station.stationId, stationId);
    assert.deepEqual([station.device('lamp').name, station.device('lamp').status], ['Lamp', 'offline']);
    const greeted = [];
    station.on('handshake', (id) => greeted.push(id));
    assert.deepEqual([knock('lamp').known, knock('other').known, greeted], [true, false, ['lamp']]);

    await context.add(reading('station:lamp', Date.now(), { on: true }));
    assert.equal(station.device('lamp').name, 'Lamp');
    await eventually(() => assert.equal(context.store.entities.get('station:lamp').zone, 'Hall'));
    const { status, state, location } = station.device('station:lamp');
    assert.deepEqual([status, state, location], ['online', { on: true }, 'Hall']);
  });

  for (const moment of ['before', 'after']) {
    it(`applies a second name that comes just ${moment} the first is saved`, async () => {
      const { station } = context.site;
      const { entities } = context.store;
      await context.add(reading('station:lamp', Date.now(), { on: true }));
      const changeProfile = entities.changeProfile.bind(entities);
      let second;
      const rename = () => void (second ??= station.register('lamp', { name: 'Second' }));
      entities.changeProfile = (...change) => {
        if (moment === 'before') rename();
        return changeProfile(...change).finally(rename);
      };
      await station.register('lamp', { name: 'First', zone: 'Hall' });
      await second;
      const { name, location } = station.device('lamp');
      assert.deepEqual([name, location], ['Second', 'Hall']);
    });
  }

  it('keeps an adopted device from expiring while it is unplugged', async () => {
    assert.equal(knock('lamp', { adopt: true }).known, true);
    await context.add(reading('station:lamp', 1, { on: true }));
    await eventually(() => assert.deepEqual(context.store.entities.unclaimed(), []));
  });

  it('answers a handshake once, and only while its sender may be waiting', () => {
    assert.equal(knock('a', { seq: 1, replay: true }).answer, true);
    assert.equal(knock('a', { seq: 1, replay: true }).answer, false);
    assert.equal(knock('a', { seq: 2, time: Date.now() - MINUTE }).answer, false);
    assert.equal(knock('a', { seq: 3 }).answer, true);
  });

  it('bounds its waiting list, and does not list a last will', () => {
    knock('gone', { suffix: 'heartbeat', body: { status: 'offline' } });
    assert.deepEqual(context.site.station.waiting.all(), []);
    for (let index = 0; index <= MAX_WAITING; index++) knock(`d${index}`);
    const ids = context.site.station.waiting.all().map(({ externalId }) => externalId);
    assert.deepEqual([ids.length, ids[0]], [MAX_WAITING, 'd1']);
  });

  it('turns an MQTT command object into a request', async () => {
    const { station } = context.site;
    await station.register('lamp');
    assert.deepEqual(station.commandRequest('lamp', { action: 'set_brightness', brightness: 5 }), {
      ...{ entity: 'station:lamp', name: 'set_brightness', params: { brightness: 5 } },
    });
    assert.equal(station.commandRequest('station:lamp', 'toggle').name, 'toggle');
    assert.throws(() => station.commandRequest('lamp', null), /must name an action/);
    assert.throws(() => station.commandRequest('ghost', 'toggle'), { code: 'not_found' });
    await assert.rejects(station.register('a/#'), { code: 'invalid' });
  });

  it('names its silent devices, but not until the gateway itself has listened for long enough', async () => {
    const { site } = context;
    for (const [id, ageMs] of [
      ['quiet', 4 * MINUTE],
      ['busy', 0],
    ] as const) {
      await site.station.register(id);
      await context.add(reading(`station:${id}`, Date.now() - ageMs, { on: true }));
    }
    const silent = [];
    mock.timers.enable({ apis: ['setInterval'] });
    const stop = watchSilence(site, ({ id }) => silent.push(id));
    mock.timers.tick(10_000);
    silent.push('three minutes later');
    site.station.openedAt -= 3 * MINUTE;
    mock.timers.tick(10_000);
    stop();
    mock.timers.reset();
    assert.deepEqual(silent, ['three minutes later', 'station:quiet']);
  });
});
