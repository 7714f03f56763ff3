import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { parseAddress } from '../../../runtime/links/radio/address.js';
import { Radio } from '../../../runtime/links/radio/radio.js';
import { meshcoreRadio } from '../../../runtime/protocols/meshcore/companion/protocol.js';
import { meshtasticRadio } from '../../../runtime/protocols/meshtastic/radio/protocol.js';
import { SimulatedMeshcoreRadio } from '../../../runtime/simulator/meshcore/radio.js';
import { SimulatedMeshtasticRadio } from '../../../runtime/simulator/meshtastic/radio.js';
import { eventually } from '../../support/environment.js';

/** `say` makes the simulated radio hear a text. `falseStart` looks like the header of a long frame. */
export const MESHES = [
  {
    protocol: meshtasticRadio,
    simulate: () => new SimulatedMeshtasticRadio(),
    say: (simulated, text) => simulated.say(text),
    falseStart: Buffer.of(0x94, 0xc3, 0x01, 0xf0),
  },
  {
    protocol: meshcoreRadio,
    simulate: () => new SimulatedMeshcoreRadio(),
    say: (simulated, text) => simulated.hearChannelText(0, 'Marta', text),
    falseStart: Buffer.of(0x3e, 0xb0, 0x00, 0x08),
  },
];

/** Call inside `describe`. All that it starts is stopped after each test. */
export function useRig() {
  const cleanUps = [];
  afterEach(async () => {
    for (const cleanUp of cleanUps.splice(0).reverse()) await cleanUp();
  });
  return {
    later: (cleanUp) => void cleanUps.push(cleanUp),

    /** A running Radio. `notes` are the delivered texts of the form `note N;`, and `causes` every failure so far. */
    link(protocol, address, { timing = {}, ...parts }: any = {}) {
      const radio = new Radio(
        { name: 'Roof', protocol: protocol.name, address: parseAddress(address) },
        {
          loadProtocol: async () => protocol,
          timing: { retry: { firstMs: 10, maxMs: 40 }, wakeMs: 1, ...timing },
          ...parts,
        },
      );
      const [frames, causes, faults] = [[], [], []];
      radio.subscribe(async (topic, payload) => void frames.push({ topic, payload }));
      radio
        .on('status', ({ detail }) => detail && causes.push(detail))
        .on('fault', (error) => faults.push(error));
      radio.start();
      cleanUps.push(() => radio.stop());
      const notes = () => frames.flatMap(({ payload }) => /note \d+;/.exec(payload.toString()) ?? []);
      return {
        ...{ radio, frames, causes, faults },
        connected: () => eventually(() => assert.deepEqual(radio.status, { state: 'connected' })),
        fails: (cause) => eventually(() => assert.match(causes.join('\n'), cause)),
        hears: (...numbers) => eventually(() => assert.deepEqual(notes(), numbers.map(note))),
      };
    },

    /** A TCP server that does only what `serve` makes it do. */
    async server(serve = (socket) => socket.resume()) {
      const sockets = [];
      const server = createServer({ noDelay: true }, (socket) => {
        sockets.push(socket.on('error', () => {}));
        serve(socket);
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      cleanUps.push(() => {
        server.close();
        sockets.forEach((socket) => socket.destroy());
      });
      return { sockets, address: `tcp://127.0.0.1:${server.address().port}` };
    },
  };
}

export const note = (number) => `note ${number};`;

/** The same radio, but `alter` decides what goes into the stream for each of its frames. */
export const altered = (simulated, alter) => ({
  connect: (send) => simulated.connect(send),
  createFramer: () => simulated.createFramer(),
  frame: (message) => alter(simulated.frame(message)),
});
