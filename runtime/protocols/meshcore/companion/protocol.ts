import type { RadioProtocol } from '../../../model/radio.js';
import { PROTOCOL } from '../address.js';
import { FROM_RADIO, MarkerFramer, TO_RADIO, withHeader } from './framer.js';
import { CompanionSession } from './session.js';

export const meshcoreRadio: RadioProtocol = {
  name: PROTOCOL,
  baudRate: 115_200,
  tcpPort: 5000,
  ble: {
    service: '6e400001-b5a3-f393-e0a9-e50e24dcca9e',
    write: '6e400002-b5a3-f393-e0a9-e50e24dcca9e',
    notify: '6e400003-b5a3-f393-e0a9-e50e24dcca9e',
  },
  createFramer: () => new MarkerFramer(FROM_RADIO),
  frame: (message) => withHeader(TO_RADIO, message),
  createSession: (port) => new CompanionSession(port),
};
