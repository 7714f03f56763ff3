import { isDeepStrictEqual } from 'node:util';
import { createRadio, type RadioSetup } from '../../runtime/features/sources/radio-setup.js';
import { placeOf } from '../../runtime/links/radio/address.js';
import type { Radio } from '../../runtime/links/radio/radio.js';
import { InputError, messageOf } from '../../runtime/model/errors.js';
import { Name } from '../../runtime/model/observation.js';
import { MINUTE } from '../../runtime/model/time.js';
import type { Log } from '../../runtime/support/log.js';
import { keepFor, onClose } from '../shared/define-node.js';
import type { Node } from '../shared/node-red.js';

/** One entry for each radio of each running config node. */
const uses = new Set<{ setup: RadioSetup }>();

/** Logs each new cause once, since a radio that is away fails every few seconds for days. */
function logTrouble(radio: Radio, log: Log): Radio {
  let lastCause: string | undefined;
  let lastFaultAt = -Infinity;
  radio.on('status', ({ state, detail }) => {
    if (detail !== lastCause) log.warn(`Radio ${radio.name}: ${detail ?? state}`);
    lastCause = detail;
  });
  return radio.on('fault', (error) => {
    if (performance.now() - lastFaultAt < MINUTE) return;
    lastFaultAt = performance.now();
    log.warn(`Radio ${radio.name}: a message could not be handled: ${messageOf(error)}`);
  });
}

/** The first to use an address names the radio, and no two radios have one name. */
function agreeWithOthers(wanted: RadioSetup): RadioSetup {
  const others = [...uses].map(({ setup }) => setup);
  const place = placeOf(wanted.address);
  const first = others.find(({ address }) => placeOf(address) === place);
  if (first && !isDeepStrictEqual({ ...first, name: '' }, { ...wanted, name: '' }))
    throw new InputError('invalid', `${place} is already set up with another protocol or baud rate`);
  if (first) return first;
  let { name } = wanted;
  for (let count = 2; others.some((other) => other.name === name); count++)
    name = `${wanted.name.slice(0, Name.maxLength! - ` ${count}`.length)} ${count}`;
  return { ...wanted, name };
}

/** Takes the one connection to an address, for as long as the node runs. */
export function shareRadio(node: Node, wanted: RadioSetup, log: Log): Radio {
  const use = { setup: agreeWithOthers(wanted) };
  uses.add(use);
  onClose(node, () => uses.delete(use));
  return keepFor(node, 'radio', use.setup, () => logTrouble(createRadio(use.setup), log)).resource;
}
