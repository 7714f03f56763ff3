import { outgoing } from '../../runtime/bridges/cloud/sharing.js';
import { RPC_CODES, RpcError } from '../../runtime/model/cloud.js';
import { InputError, messageOf } from '../../runtime/model/errors.js';
import { type CallOutcome, closeCall } from '../shared/cloud-calls.js';
import { asError, defineNode } from '../shared/define-node.js';
import type { Msg, NodeRed } from '../shared/node-red.js';

/** `error` is text, `{code, message}`, or what Catch sets. */
function outcomeOf({ payload, error }: Msg): CallOutcome {
  if (!error) return { result: outgoing(payload, 'msg.payload') };
  const { code, message = error } = error as { code?: unknown; message?: unknown };
  const text = typeof message === 'string' ? message : "The station's flow failed";
  const rpcCode = Number.isInteger(code) ? (code as number) : RPC_CODES.internal;
  return { error: new RpcError(rpcCode, outgoing(text, 'msg.error') as string) };
}

function reply(msg: Msg): void {
  // The cloud sent a notification, and wants no reply.
  if (msg.cloudCall === null) return;
  if (msg.cloudCall === undefined)
    throw new InputError('invalid', 'msg.cloudCall is missing: pass on the message that came from cloud in');
  if (!closeCall(msg.cloudCall, outcomeOf(msg)))
    throw new InputError('conflict', 'The call has been answered already, or has timed out');
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-cloud-reply', (node) =>
    node.on('input', (msg, _send, done) => {
      try {
        reply(msg);
        done();
      } catch (error) {
        closeCall(msg.cloudCall, { error: new RpcError(RPC_CODES.internal, messageOf(error)) });
        // Or a Catch that is wired to this node would go round in circles.
        msg.cloudCall = null;
        done(asError(error));
      }
    }),
  );
}
