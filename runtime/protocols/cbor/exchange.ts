import type { Command } from '../../model/command.js';
import type { Exchange, Progress } from '../../model/commander.js';
import { argsOf, targetOf } from './commands.js';
import { type CommandBody, encodeFrame, encodeGroupCommand } from './encode.js';
import { entityOfNode, toName } from './names.js';
import type { Ack, SensorFrame } from './parse.js';
import { nameOf, type Operation, RESULTS } from './wire.js';

const MID_BYTES = 12;

/** The message id, in hex, that a command goes out with and that its ACKs repeat. */
export function midOf(commandId: string): string {
  return commandId.slice(0, 2 * MID_BYTES);
}

function answerOf({ nid, ack_mid, rc, detail, applied_cfg_id, reboot_required }: Ack): Progress {
  return {
    kind: 'answer',
    result: {
      entity: entityOfNode(nid),
      ok: rc === RESULTS.OK,
      // Texts are bounded, since a group command keeps them for every node.
      ...(detail !== null && { detail: toName(detail) }),
      data: {
        rc,
        result: nameOf(RESULTS, rc) ?? null,
        mid: ack_mid,
        applied_cfg_id: applied_cfg_id && toName(applied_cfg_id),
        reboot_required,
      },
    },
  };
}

export function beginExchange(command: Command): Exchange<SensorFrame> {
  const op = command.name as Operation;
  const target = targetOf(command);
  const mid = midOf(command.id);
  const body: CommandBody = { type: 'command', mid: Buffer.from(mid, 'hex'), op, args: argsOf(op, command) };
  const isTarget = (nid: string): boolean => 'group' in target || nid === target.nid;
  return {
    frames: () => [
      'group' in target
        ? encodeGroupCommand(target.group, body)
        : encodeFrame({ ...body, nid: target.nid, target_sid: target.sid }),
    ],
    hear: (frame) =>
      frame.type === 'ack' && frame.ack_mid === mid && isTarget(frame.nid) ? answerOf(frame) : undefined,
  };
}
