import { isCommander, runningCommanders } from '../../runtime/features/commands/catalogue.js';
import { runningDecoders } from '../../runtime/features/frames/inspector.js';
import type { Commander } from '../../runtime/model/commander.js';
import type { Entity } from '../../runtime/model/entity.js';
import { InputError } from '../../runtime/model/errors.js';
import type { Decoder, Frame } from '../../runtime/model/frame.js';
import { checkDepth } from '../../runtime/model/limits.js';
import { asksForFrames, commanderNodes, framesFor, showToCommands } from './commands.js';
import { openSites } from './config-nodes.js';
import { asError, type CredentialTypes, defineNode, onClose } from './define-node.js';
import { originOf } from './follow-log.js';
import type { Done, Msg, Node, NodeConfig, NodeRed, Send } from './node-red.js';
import { countProblem, rejectionOf } from './problems.js';
import { sendObservations } from './send-observations.js';
import { throttledStatus } from './status.js';

export interface DecoderContext {
  config: NodeConfig;
  credentials: Record<string, string | undefined>;
  /** Finds nothing in a flow that has no store. */
  entityOf: (id: string) => Entity | undefined;
}

export interface ProtocolNode {
  type: string;
  credentials?: CredentialTypes;
  /** Its frames hold what must go no further, so Catch and Complete get the message without its payload. */
  confidential?: boolean;
  createDecoder(context: DecoderContext): Decoder;
}

/** Core's `mqtt in` turns a payload that looks like text or JSON into a string or an object. */
function bytesOf(payload: unknown): Buffer {
  if (Buffer.isBuffer(payload)) return payload;
  if (typeof payload === 'string' || payload instanceof Uint8Array) return Buffer.from(payload);
  if (payload === undefined) throw new InputError('malformed', 'The message has no payload');
  checkDepth(payload);
  return Buffer.from(JSON.stringify(payload));
}

function frameOf({ topic, payload, receivedAt, link }: Msg): Frame {
  return {
    topic: typeof topic === 'string' && topic ? topic : undefined,
    payload: bytesOf(payload),
    time: Number.isSafeInteger(receivedAt) ? (receivedAt as number) : Date.now(),
    link: typeof link === 'string' ? link : undefined,
  };
}

function entityOf(id: string): Entity | undefined {
  return [...openSites].map(({ store }) => store.entities.get(id)).find(Boolean);
}

function encode(commander: Commander, msg: Msg, send: Send, done: Done): void {
  try {
    for (const frame of framesFor(commander, msg)) send([null, frame]);
  } catch (error) {
    return done(asError(error));
  }
  done();
}

function convertInput(RED: NodeRed, node: Node, decoder: Decoder, confidential = false): void {
  const commander = isCommander(decoder) ? decoder : undefined;
  const counts = { decoded: 0, problems: 0 };
  let lastWasRejected = false;
  const showCounts = throttledStatus(node, () => ({
    fill: lastWasRejected ? 'yellow' : 'green',
    shape: 'dot',
    text: RED._(counts.problems > 0 ? 'shared.status.decodedWithProblems' : 'shared.status.decoded', counts),
  }));

  node.on('input', (msg, send, done) => {
    if (commander && asksForFrames(msg)) return encode(commander, msg, send, done);
    showCounts();
    let failure: Error | undefined;
    try {
      const frame = frameOf(msg);
      const decoded = decoder.parse(frame);
      const { observations, skipped } = decoder.interpret(decoded, frame);
      if (commander) showToCommands(commander, msg, decoded, observations);
      counts[skipped ? 'problems' : 'decoded']++;
      lastWasRejected = false;
      if (skipped) countProblem(msg, { outcome: 'skipped', ...skipped });
      if (observations.length === 0) originOf(msg)?.ticket.conclude();
      sendObservations(send, msg, observations);
    } catch (error) {
      counts.problems++;
      lastWasRejected = true;
      countProblem(msg, rejectionOf(error));
      failure = asError(error);
    }
    if (confidential) delete msg.payload;
    done(failure);
  });
}

/**
 * Makes a node of a decoder: frames in, one message per observation out, bad frames counted and sent to Catch.
 * If the decoder is also a `Commander`, commands go in too, and their frames leave by the second output.
 */
export function registerProtocolNode(RED: NodeRed, protocol: ProtocolNode): void {
  defineNode(
    RED,
    protocol.type,
    (node, config) => {
      const decoder = protocol.createDecoder({ config, credentials: node.credentials ?? {}, entityOf });
      convertInput(RED, node, decoder, protocol.confidential);
      runningDecoders.add(decoder);
      onClose(node, () => runningDecoders.delete(decoder));
      if (!isCommander(decoder)) return;
      runningCommanders.add(decoder);
      commanderNodes.set(node.id, decoder);
      onClose(node, () => {
        runningCommanders.delete(decoder);
        commanderNodes.delete(node.id);
      });
    },
    protocol.credentials,
  );
}
