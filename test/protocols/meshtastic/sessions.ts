import { MeshtasticDecoder } from '../../../runtime/protocols/meshtastic/decoder.js';
import { meshtasticRadio } from '../../../runtime/protocols/meshtastic/radio/protocol.js';
import { SimulatedMeshtasticRadio } from '../../../runtime/simulator/meshtastic/radio.js';
import { readAs } from './official.js';
import { NOW, read } from './support.js';

/** A session whose port records all, and whose clock is turned by hand. The official library reads each write. */
export function recordedSession(onWrite = (_message) => {}) {
  const log: Record<string, any[]> = { written: [], delivered: [], identities: [], failures: [] };
  const timers = new Set<any>();
  let now = 0;
  const session = meshtasticRadio.createSession({
    write(message) {
      log.written.push(readAs('ToRadio', message).payloadVariant);
      onWrite(message);
    },
    deliver: async (topic, payload) => void log.delivered.push({ topic, payload }),
    ready: (identity) => log.identities.push(identity),
    fail: (cause) => log.failures.push(cause),
    after(ms, work) {
      const timer = { at: now + ms, work };
      timers.add(timer);
      return () => timers.delete(timer);
    },
  });
  function pass(ms) {
    now += ms;
    for (const timer of [...timers]) if (timer.at <= now && timers.delete(timer)) timer.work();
  }
  return { session, pass, timers, ...log } as any;
}

/** The same, through the handshake with a simulated radio, all of whose messages the official library reads too. */
export function connectedSession(
  radio: any = new SimulatedMeshtasticRadio({ hopMs: 0, now: () => NOW, listedAt: NOW - 3_600_000 }),
) {
  const said: Buffer[] = [];
  const recorded = recordedSession((message) => connection.receive(message));
  const connection = radio.connect((message) => {
    readAs('FromRadio', message);
    said.push(message);
    recorded.session.receive(message);
  });
  recorded.session.start();
  /** Decodes what has been delivered since the last call. */
  const drain = (decoder = new MeshtasticDecoder()) =>
    recorded.delivered.splice(0).map((frame) => read(frame, decoder));
  return { ...recorded, radio, said, drain, connection };
}
