import { InputError } from '../../model/errors.js';
import type { RadioProtocol } from '../../model/radio.js';
import type { RadioAddress } from './address.js';
import { bleDial } from './ble.js';
import { serialDial } from './serial.js';
import type { ListPorts } from './serial-ports.js';
import { tcpDial } from './tcp.js';
import { TIMING } from './timing.js';
import type { Dial } from './transport.js';

/** Does no I/O. Throws `InputError` if the protocol cannot be spoken at such an address. */
export function dialFor(
  address: RadioAddress,
  { name, baudRate, tcpPort, ble }: RadioProtocol,
  connectMs = TIMING.connectMs,
  listPorts?: ListPorts,
): Dial {
  switch (address.kind) {
    case 'serial':
      return serialDial(address, address.baudRate ?? baudRate, listPorts);
    case 'tcp': {
      const port = address.port ?? tcpPort;
      if (port) return tcpDial(address.host, port, connectMs);
      throw new InputError('invalid', `The ${name} protocol has no usual port: give tcp://HOST:PORT`);
    }
    case 'ble':
      if (ble) return bleDial(address.device, ble, connectMs);
      throw new InputError('invalid', `The ${name} protocol is not spoken over Bluetooth`);
  }
}
