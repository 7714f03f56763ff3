import { InputError } from '../../model/errors.js';
import type { RadioProtocol } from '../../model/radio.js';
import type { RadioAddress } from './address.js';
import { serialDial } from './serial.js';
import type { ListPorts } from './serial-ports.js';
import { tcpDial } from './tcp.js';
import type { Dial } from './transport.js';

/** Does no I/O. Throws `InputError` if the protocol cannot be spoken at such an address. */
export function dialFor(address: RadioAddress, protocol: RadioProtocol, listPorts?: ListPorts): Dial {
  switch (address.kind) {
    case 'serial':
      return serialDial(address, address.baudRate ?? protocol.baudRate, listPorts);
    case 'tcp': {
      const port = address.port ?? protocol.tcpPort;
      if (port) return tcpDial(address.host, port);
      throw new InputError(
        'invalid',
        `The ${protocol.name} protocol has no usual port: give tcp://HOST:PORT`,
      );
    }
    case 'ble':
      throw new InputError('invalid', `The ${protocol.name} protocol is not spoken over Bluetooth`);
  }
}
