import type { RadioProtocol } from '../../../model/radio.js';
import { FromRadio } from '../messages/client.js';
import { PROTOCOL } from '../source.js';
import { frame, StreamFramer } from './framer.js';
import { MeshtasticSession } from './session.js';

export const meshtasticRadio: RadioProtocol = {
  name: PROTOCOL,
  baudRate: 115_200,
  tcpPort: 4403,
  ble: {
    service: '6ba1b218-15a8-461f-9fa8-5dcae273eafd',
    write: 'f75c76d2-129e-4dad-a1dd-7866124401e7',
    notify: 'ed9da18c-a800-4f66-a670-aa7547e34453',
    drain: '2c55e69e-4993-11ed-b878-0242ac120002',
  },
  // Wakes a sleeping board, and holds nothing that could start a frame.
  wakeUp: Buffer.alloc(32, 0xc3),
  createFramer: () => new StreamFramer(FromRadio),
  frame,
  createSession: (port) => new MeshtasticSession(port),
};
