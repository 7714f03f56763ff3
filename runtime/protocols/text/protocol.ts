import { InputError } from '../../model/errors.js';
import type { RadioProtocol } from '../../model/radio.js';
import { concealBytes } from '../antihunter/commands/conceal.js';
import { LineFramer, MAX_LINE_BYTES } from './line-framer.js';

const TOPIC = 'radio/text/line';

/** A line end within a message would turn its tail into a command of its own. */
function asLine(message: Buffer): Buffer {
  if (message.length > MAX_LINE_BYTES)
    throw new InputError('too_large', `The line has ${message.length} bytes; the limit is ${MAX_LINE_BYTES}`);
  const line = message.toString('latin1').replace(/\n$/, '');
  if (/\n|\r(?!$)/.test(line)) throw new InputError('invalid', 'Send one line in each message');
  return Buffer.from(line, 'latin1');
}

/** For any device that talks in lines: a GPS receiver, a weather station, a sketch of one's own. */
export const textRadio: RadioProtocol = {
  name: 'text',
  baudRate: 115200,
  createFramer: () => new LineFramer(),
  frame: (line) => Buffer.concat([line, Buffer.from('\n')]),
  createSession: (port) => ({
    start: () => port.ready({}),
    receive: (line) => void port.deliver(TOPIC, concealBytes(line)),
    send: (message) => new Promise((resolve) => resolve(port.write(asLine(message)))),
    stop: () => undefined,
  }),
};
