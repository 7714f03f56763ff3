import { access } from 'node:fs/promises';
import { promisify } from 'node:util';
import type { SerialPort } from 'serialport';
import { messageOf } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import type { SerialAddress } from './address.js';
import { PortFinder } from './port-finder.js';
import { type ListPorts, listSerialPorts } from './serial-ports.js';
import { checkNotHeld, type Dial, overStream, type Transport } from './transport.js';

const PRESENCE_CHECK_MS = SECOND;

/** The bindings give no error codes, only the system's own words. */
export function explainSerial(error: unknown, path: string): string {
  const message = messageOf(error);
  if (/no such (file|device)|file not found/i.test(message))
    return `${path} does not exist: plug the radio in with a cable that carries data, or choose another port`;
  // Windows says "access denied" of a port that is open elsewhere.
  if (/cannot lock|busy|access denied/i.test(message))
    return `${path} is busy: close the program that has it open, such as a serial monitor or ModemManager`;
  if (/permission denied|not permitted/i.test(message))
    return `No permission to open ${path}: run "sudo usermod -aG dialout $USER", then log in again`;
  if (/inappropriate ioctl|is a directory/i.test(message))
    return `${path} is not a serial port: choose another`;
  return `${path} cannot be opened: ${message.replace(/^Error:? /, '')}`;
}

function transportOver(port: SerialPort): Transport {
  const { path } = port;
  let presenceCheck: NodeJS.Timeout | undefined;
  return {
    ...overStream(port),
    device: path,
    listen(listener) {
      const unplugged = (): void => listener.lost(`${path} was unplugged`);
      port.on('data', (bytes: Buffer) => listener.data(bytes));
      port.on('close', unplugged).on('error', unplugged);
      // A port that goes away between two reads yields empty reads for ever, which serialport takes for silence.
      if (process.platform !== 'win32')
        presenceCheck = setInterval(() => void access(path).catch(unplugged), PRESENCE_CHECK_MS);
    },
    async close() {
      clearInterval(presenceCheck);
      await new Promise((resolve) => port.close(resolve));
    },
  };
}

export function serialDial(
  address: SerialAddress,
  baudRate: number,
  listPorts: ListPorts = listSerialPorts,
): Dial {
  const finder = new PortFinder(address, listPorts);
  return async () => {
    const { SerialPort } = await import('serialport');
    const path = await finder.find();
    checkNotHeld(path);
    // A write that fails after the port is given up is also an event, which would be thrown with no listener.
    const port = new SerialPort({ path, baudRate, autoOpen: false }).on('error', () => undefined);
    try {
      await promisify(port.open.bind(port))();
    } catch (error) {
      throw new Error(explainSerial(error, path), { cause: error });
    }
    return { ...transportOver(port), accept: (self) => finder.accept(path, self) };
  };
}
