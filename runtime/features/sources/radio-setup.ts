// From what a person wrote to a radio: shared by the start flag, the config node and `capture`.
import { parseAddress, placeOf } from '../../links/radio/address.js';
import { dialFor } from '../../links/radio/dial.js';
import { Radio, type RadioSettings } from '../../links/radio/radio.js';
import { InputError } from '../../model/errors.js';
import { Name } from '../../model/observation.js';
import { RADIO_PROTOCOL_NAMES, RADIO_PROTOCOLS, type RadioProtocolName } from '../../protocols/radios.js';

export type RadioSetup = RadioSettings & { protocol: RadioProtocolName };

/** Without a name of its own it is called as on the command line. A long one keeps its end, where paths differ. */
export function radioSetup(protocol: RadioProtocolName, addressText: string, name?: string): RadioSetup {
  const address = parseAddress(addressText);
  return { name: name || `${protocol}:${placeOf(address)}`.slice(-Name.maxLength!), protocol, address };
}

/** Reads `PROTOCOL:ADDRESS`. */
export async function parseRadio(text: string): Promise<RadioSetup> {
  const protocol = RADIO_PROTOCOL_NAMES.find((name) => text.toLowerCase().startsWith(`${name}:`));
  if (!protocol)
    throw new InputError(
      'invalid',
      `Begin with the protocol (${RADIO_PROTOCOL_NAMES.join(', ')}), as in meshtastic:/dev/ttyUSB0`,
    );
  const setup = radioSetup(protocol, text.slice(protocol.length + 1));
  // Only to refuse now what could never connect.
  dialFor(setup.address, await RADIO_PROTOCOLS[protocol]());
  return setup;
}

export function createRadio(setup: RadioSetup): Radio {
  return new Radio(setup, { loadProtocol: RADIO_PROTOCOLS[setup.protocol] });
}
