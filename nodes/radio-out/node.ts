import { Type } from '@sinclair/typebox';
import type { Radio } from '../../runtime/links/radio/radio.js';
import { InputError } from '../../runtime/model/errors.js';
import { checkSize } from '../../runtime/model/limits.js';
import { settingsReader } from '../../runtime/model/schema.js';
import { isCommand, reportSending } from '../shared/commands.js';
import { defineNode, onClose, onInput } from '../shared/define-node.js';
import type { Msg, NodeRed } from '../shared/node-red.js';
import { ProtocolChoice, radios, radiosStatus, speaking } from '../shared/radios.js';

const readSettings = settingsReader(Type.Object({ protocol: ProtocolChoice }));

/** A command's link is binding. Any other message may just carry the name of the input that it came from. */
function radioFor(msg: Msg, choice: Radio[]): Radio {
  const radio = choice.find(({ name }) => name === msg.link) ?? (isCommand(msg) ? undefined : choice[0]);
  if (radio) return radio;
  throw new InputError(
    'no_radio',
    choice.length > 0
      ? "The command is for a link that is not among this node's radios"
      : 'There is no radio: start the gateway with --radio, or set one up in this node',
  );
}

async function write(msg: Msg, choice: Radio[]): Promise<void> {
  const { payload } = msg;
  if (typeof payload !== 'string' && !(payload instanceof Uint8Array))
    throw new InputError('invalid', 'The payload must be a buffer or a string');
  const message = Buffer.from(payload);
  checkSize(message);
  await radioFor(msg, choice).send(message, isCommand(msg) ? msg.command.id : undefined);
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-radio-out', (node, config) => {
    const choice = speaking(readSettings(config).protocol, radios.find(RED, config.radio));

    const showStatus = (): void =>
      node.status(
        choice.length > 0 && choice.every((radio) => radio.receiveOnly)
          ? { fill: 'grey', shape: 'dot', text: RED._('status.receiveOnly') }
          : radiosStatus(RED, choice),
      );
    for (const radio of choice) {
      radio.on('status', showStatus);
      onClose(node, () => radio.off('status', showStatus));
    }
    showStatus();

    onInput(node, (msg) => reportSending(msg, () => write(msg, choice)));
  });
}
