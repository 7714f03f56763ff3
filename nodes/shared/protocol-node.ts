import { isCommander, runningCommanders } from '../../runtime/features/commands/catalogue.js';
import { runningDecoders } from '../../runtime/features/frames/inspector.js';
import type { Commander } from '../../runtime/model/commander.js';
import type { Entity } from '../../runtime/model/entity.js';
import { InputError } from '../../runtime/model/errors.js';
import type { Decoder, Frame, OutgoingFrame } from '../../runtime/model/frame.js';
import { checkDepth } from '../../runtime/model/limits.js';
import { asksForFrames, commanderNodes, framesFor, showToCommands } from './commands.js';
import { openSites } from './config-nodes.js';
import { asError, type CredentialTypes, defineNode, onClose } from './define-node.js';
import { originOf } from './follow-log.js';
import type { Done, Msg, Node, NodeConfig, NodeRed, Send } from './node-red.js';
import { countProblem, rejectionOf } from './problems.js';
import { sendObservations } from './send-observations.js';
import { throttledStatus } from './status.js';

type InputListener = (msg: Msg, send: Send, done: Done) => void;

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

function frameOf(msg: Msg): Frame {
  const { topic, payload, receivedAt, link } = msg;
  const origin = originOf(msg);
  return {
    topic: typeof topic === 'string' && topic ? topic : undefined,
    payload: bytesOf(payload),
    time: Number.isSafeInteger(receivedAt) ? (receivedAt as number) : Date.now(),
    link: typeof link === 'string' ? link : undefined,
    seq: origin?.isFrame ? origin.ticket.seq : undefined,
    replay: msg.replay === true,
    // Core's `mqtt in` says `retain`.
    retained: msg.retained === true || msg.retain === true,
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

/** `perishable` keeps it out of the outbox, from which it could reach a device that has long stopped waiting. */
export function sendReply(send: Send, frame: OutgoingFrame): void {
  send([null, { ...frame, qos: 1, retain: false, perishable: true }]);
}

function converterFor(RED: NodeRed, node: Node, decoder: Decoder, confidential: boolean): InputListener {
  const commander = isCommander(decoder) ? decoder : undefined;
  const counts = { decoded: 0, problems: 0 };
  let lastWasRejected = false;
  const showCounts = throttledStatus(node, () => ({
    fill: lastWasRejected ? 'yellow' : 'green',
    shape: 'dot',
    text: RED._(counts.problems > 0 ? 'shared.status.decodedWithProblems' : 'shared.status.decoded', counts),
  }));

  return (msg, send, done) => {
    if (commander && asksForFrames(msg)) return encode(commander, msg, send, done);
    showCounts();
    let failure: Error | undefined;
    try {
      const frame = frameOf(msg);
      const decoded = decoder.parse(frame);
      const { observations, skipped, replies } = decoder.interpret(decoded, frame);
      if (commander) showToCommands(commander, msg, decoded, observations);
      counts[skipped ? 'problems' : 'decoded']++;
      lastWasRejected = false;
      if (skipped) countProblem(msg, { outcome: 'skipped', ...skipped });
      if (observations.length === 0) originOf(msg)?.ticket.conclude();
      sendObservations(send, msg, observations);
      replies?.forEach((reply) => sendReply(send, reply));
    } catch (error) {
      counts.problems++;
      lastWasRejected = true;
      countProblem(msg, rejectionOf(error));
      failure = asError(error);
    }
    if (confidential) delete msg.payload;
    done(failure);
  };
}

/**
 * Puts a decoder to work for as long as the node runs, and returns the node's input listener: frames in, one message
 * per observation out, bad frames counted and sent to Catch. If the decoder is also a `Commander`, commands go in too,
 * and their frames leave by the second output.
 */
export function runDecoder(RED: NodeRed, node: Node, decoder: Decoder, confidential = false): InputListener {
  runningDecoders.add(decoder);
  onClose(node, () => runningDecoders.delete(decoder));
  if (isCommander(decoder)) {
    runningCommanders.add(decoder);
    commanderNodes.set(node.id, decoder);
    onClose(node, () => {
      runningCommanders.delete(decoder);
      commanderNodes.delete(node.id);
    });
  }
  return converterFor(RED, node, decoder, confidential);
}

/** Makes a node that is nothing but a decoder. */
export function registerProtocolNode(RED: NodeRed, protocol: ProtocolNode): void {
  defineNode(
    RED,
    protocol.type,
    (node, config) => {
      const decoder = protocol.createDecoder({ config, credentials: node.credentials ?? {}, entityOf });
      node.on('input', runDecoder(RED, node, decoder, protocol.confidential));
    },
    protocol.credentials,
  );
}
