import assert from 'node:assert/strict';
import { setImmediate as turn } from 'node:timers/promises';
import { Observation } from '../../../runtime/model/observation.js';
import { checker } from '../../../runtime/model/schema.js';
import { PUBLIC_CHANNEL_KEY } from '../../../runtime/protocols/meshcore/channel-keys.js';
import { meshcoreRadio } from '../../../runtime/protocols/meshcore/companion/protocol.js';
import { MeshcoreDecoder } from '../../../runtime/protocols/meshcore/decoder.js';
import { SimulatedMeshcoreRadio } from '../../../runtime/simulator/meshcore/radio.js';
import { bytes, lpp } from '../../../runtime/simulator/meshcore/wire.js';

export const PASSWORD = 'tr0ub4dor&3';
export const PIN = 918_273;
export const CREW_KEY = Buffer.from('c0ffee11deadbeef0badf00d5eedca11', 'hex');
export const HASHTAG_KEY = Buffer.from('9cd8fcf22a47333b591d96a2b848b73f', 'hex');

export const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
export const idOf = ({ key }) => `meshcore:${key.toString('hex').toUpperCase()}`;

export function simulatedRadio(options = {}) {
  const place = { lat: 48.1234, lon: -24.5678 };
  const radio = new SimulatedMeshcoreRadio({
    name: 'Base',
    blePin: PIN,
    tripMs: 1,
    channels: [
      { name: 'Public', key: PUBLIC_CHANNEL_KEY },
      { name: 'Crew/1 + #2', key: CREW_KEY },
      { name: '#test', key: HASHTAG_KEY },
    ],
    contacts: [
      {
        ...{ name: 'Hill', role: 'repeater', place, password: PASSWORD },
        telemetry: () => bytes(lpp.voltage(1, 3.9), lpp.temperature(1, -4.5), lpp.gps(1, place, 520)),
      },
      { name: 'Marta', role: 'companion', reply: (text) => `Re: ${text}` },
      { name: 'Far', role: 'companion', unreachable: true },
    ],
    ...options,
  });
  const [hill, marta, far] = radio.contacts;
  return { radio, hill, marta, far };
}

const checkObservation = checker(Observation);

export function decode(frame, decoder = new MeshcoreDecoder()): any {
  const decoded = decoder.parse(frame);
  const interpretation = decoder.interpret(decoded, frame);
  interpretation.observations.forEach((observation) => checkObservation(observation, 'observation'));
  return { decoded, ...interpretation };
}

/** A session with a simulated radio, on a clock that only `pass` moves. */
export function connect(radio, { decoder = new MeshcoreDecoder() } = {}) {
  const timers = new Set<any>();
  let now = 0;
  const rig: any = {
    written: [],
    frames: [],
    failures: [],
    /** While this is true, the radio hears nothing. */
    deaf: false,
    commit: async () => {},
    codes: () => rig.written.map((message) => message[0]),
    events: (name) => rig.frames.filter(({ decoded }) => decoded.event === name),
    observed: (kind) =>
      rig.frames.flatMap((frame) => frame.observations).filter((fact) => fact.kind === kind),
    async settle() {
      for (let count = -1; count !== rig.written.length + rig.frames.length;) {
        count = rig.written.length + rig.frames.length;
        await turn();
      }
      return rig;
    },
    pass(ms) {
      now += ms;
      for (const timer of [...timers]) if (timer.at <= now && timers.delete(timer)) timer.work();
      return rig.settle();
    },
    async start() {
      rig.session.start();
      await rig.settle();
      assert.ok(rig.identity);
      return rig;
    },
  };
  const end = radio.connect((message) => queueMicrotask(() => rig.session.receive(message)));
  rig.session = meshcoreRadio.createSession({
    write(message) {
      rig.written.push(message);
      if (!rig.deaf) end.receive(message);
    },
    deliver(topic, payload) {
      const frame = { topic, payload, time: Date.now(), link: 'radio' };
      rig.frames.push({ ...frame, ...decode(frame, decoder) });
      return rig.commit();
    },
    ready: (identity) => (rig.identity = identity),
    fail: (cause) => rig.failures.push(cause),
    after(ms, work) {
      const timer = { at: now + ms, work };
      timers.add(timer);
      return () => timers.delete(timer);
    },
  });
  return rig;
}
