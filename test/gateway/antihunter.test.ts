import assert from 'node:assert/strict';
import { distanceM } from '../../runtime/model/geo.js';
import { SECOND } from '../../runtime/model/time.js';
import {
  DEPOT_AIRSPACE,
  DEPOT_DETECTORS,
  DEPOT_DRONE,
  DEPOT_TAG,
  depotScene,
  inDepot,
} from '../../runtime/simulator/antihunter/depot.js';
import { linesOnMesh, SimulatedDetector } from '../../runtime/simulator/antihunter/detector.js';
import { SimulatedMeshtasticRadio } from '../../runtime/simulator/meshtastic/radio.js';
import { NEIGHBOUR } from '../../runtime/simulator/meshtastic/small-mesh.js';
import { standing, toDegrees } from '../../runtime/simulator/meshtastic/terrain.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';
import { plugRadio } from '../support/pty.js';

const TAG_AT = inDepot(30, 20);

describe('a gateway whose radio hears AntiHunter detectors', () => {
  needsPrograms('socat');
  const scene = depotScene();
  scene.devices.find(({ mac }) => mac === DEPOT_TAG).course = standing(...TAG_AT);
  // The detectors have a clock of their own, which runs only in `pass`.
  let time = Date.now();
  const detectors = DEPOT_DETECTORS.map((plan) => new SimulatedDetector(plan, scene, time));
  const peers = detectors.map((_, index) => ({ ...NEIGHBOUR, node: 0x4a1d7c01 + index }));
  const commandLines = [];
  const radio = new SimulatedMeshtasticRadio({
    peers,
    takesBroadcast({ payload }) {
      commandLines.push(String(payload));
      tellAll(String(payload));
      pass(1);
      return true;
    },
  });
  let gateway, usb;

  const tellAll = (text) => detectors.forEach((detector) => detector.hear(text, time));

  function pass(seconds) {
    for (let second = 0; second < seconds; second++) {
      linesOnMesh(detectors, (time += SECOND)).forEach((lines, index) =>
        lines.forEach((line) => radio.say(line, { peer: peers[index] })),
      );
    }
  }

  const alarmsOf = async (entity) =>
    (await gateway.api('alarms')).items.filter((alarm) => alarm.entity === entity);

  before(async () => {
    usb = await plugRadio(radio);
    gateway = await startGateway({ args: ['--radio', `meshtastic:${usb.path}`] });
    await eventually(async () =>
      assert.equal((await gateway.api('sources')).items.find(({ radio }) => radio).state, 'connected'),
    );
  });

  after(async () => {
    await gateway?.kill();
    await usb?.unplug();
  });

  it('sends a command, and has each detector’s reply', async () => {
    const { id } = await gateway.api('commands', { body: { entity: 'antihunter:*', name: 'STATUS' } });
    await eventually(async () => {
      const { results } = await gateway.api(`commands/${id}`);
      assert.deepEqual(
        results.map(({ entity, ok }) => [entity, ok]).sort(),
        DEPOT_DETECTORS.map(({ id }) => [`antihunter:${id}`, true]),
      );
    });
    assert.deepEqual(commandLines, ['@ALL STATUS']);
    await eventually(async () => {
      const { position, values } = await gateway.api('entities/antihunter:AH04');
      assert.ok(distanceM(position, toDegrees(DEPOT_DETECTORS[3].at)) < 1);
      assert.equal(values.hdop, DEPOT_DETECTORS[3].hdop);
    });
  });

  it('raises an alarm when a drone crosses a fence', async () => {
    const ring = [...DEPOT_AIRSPACE, DEPOT_AIRSPACE[0]].map(toDegrees).map(({ lat, lon }) => [lon, lat]);
    await gateway.api('geofences', {
      body: {
        name: 'Depot',
        geometry: { type: 'Polygon', coordinates: [ring] },
        on: ['enter'],
        appliesTo: { namespaces: ['drone'] },
      },
    });
    const drone = `drone:${DEPOT_DRONE}`;
    // The flight takes a moment here, so it is short: a long one would be refused as an impossible speed.
    scene.drones[0].course = standing(...inDepot(140, 0));
    detectors[1].hear('@AH02 DRONE_START:90', time);
    pass(1);
    await eventually(async () => assert.ok((await gateway.api(`entities/${drone}`)).position));
    assert.deepEqual(
      (await alarmsOf(drone)).filter((alarm) => /Depot/.test(alarm.message)),
      [],
    );

    scene.drones[0].course = standing(...inDepot(70, 0));
    pass(90);
    await eventually(async () =>
      assert.ok((await alarmsOf(drone)).some((alarm) => /Depot/.test(alarm.message))),
    );
  });

  it('raises an alarm when a detector is tampered with, with no rule set up', async () => {
    detectors[2].hear('@AH03 AUTOERASE_ENABLE:30:10:2:10:300', time);
    pass(30);
    detectors[2].shake(time);
    pass(10);
    await eventually(async () => {
      const events = (await alarmsOf('antihunter:AH03')).map(({ data }) => data.event);
      assert.deepEqual(events.sort(), [
        'erase.complete',
        'erase.executing',
        'tamper.detected',
        'vibration.detected',
      ]);
    });
    const { items } = await gateway.api('observations?event=tamper.detected&event=vibration.detected');
    assert.deepEqual(items.map(({ name }) => name).sort(), ['tamper.detected', 'vibration.detected']);
  });

  it('locates a target, beside the detectors’ own result', async () => {
    const { id } = await gateway.api('targets', { body: { mac: DEPOT_TAG } });
    await gateway.api(`targets/${id}/track`, { body: { forS: 60 } });
    await eventually(() => assert.match(commandLines.at(-1), /^@AH0\d TRIANGULATE_START:/));
    pass(62);
    const searchNow = async () => (await gateway.api(`targets/${id}`)).search;
    const { estimate: early, firmware } = await eventually(async () => {
      const search = await searchNow();
      assert.ok(search.estimate && search.firmware?.lat, JSON.stringify(search));
      return search;
    });
    await gateway.api(`targets/${id}/track`, { method: 'DELETE' });
    const truth = toDegrees(TAG_AT);
    await eventually(async () => {
      const { estimate } = await searchNow();
      assert.ok(estimate.time > early.time);
      assert.deepEqual(
        estimate.receivers.sort(),
        DEPOT_DETECTORS.map((detector) => `antihunter:${detector.id}`),
      );
      // The middle of the depot is 36 m from the tag, and the nearest detector 39 m.
      assert.ok(distanceM(estimate, truth) < 25 && estimate.accuracyM < 350, JSON.stringify(estimate));
    });
    assert.ok(distanceM(firmware, truth) < 30);
    assert.deepEqual((await gateway.api('stats')).rejected, {});
  });
});
