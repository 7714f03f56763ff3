// A gateway radio that publishes JSON, or packets without encryption, shows a detector's secrets to the broker.
import { MAX_FRAME_BYTES } from '../../model/frame.js';
import { conceal, concealBytes, mayHoldSecrets } from '../antihunter/commands/conceal.js';
import { ServiceEnvelope } from './messages/envelope.js';
import { tryDecode } from './protobuf/decode.js';
import { parseTopic } from './topic.js';

const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/gs;

function inJson(payload: Buffer): Buffer | undefined {
  const json = payload.toString();
  try {
    JSON.parse(json);
  } catch {
    return undefined;
  }
  const concealed = json.replace(JSON_STRING, (literal) => {
    const text = JSON.parse(literal) as string;
    const safe = conceal(text);
    return safe === text ? literal : JSON.stringify(safe);
  });
  return concealed === json ? payload : Buffer.from(concealed);
}

function inEnvelope(payload: Buffer): Buffer | undefined {
  const copy = Buffer.from(payload);
  const packet = tryDecode(ServiceEnvelope, copy)?.packet;
  // The content is a view of the copy and keeps its length, so fields that we do not know survive.
  const content = packet?.decoded?.payload;
  content?.set(concealBytes(content));
  return packet && copy;
}

/** A message from a broker, as it may be journalled. */
export function concealUplink<Frame extends { topic: string; payload: Buffer }>(frame: Frame): Frame {
  const { topic, payload } = frame;
  if (payload.length > MAX_FRAME_BYTES || !mayHoldSecrets(payload) || !parseTopic(topic)) return frame;
  return { ...frame, payload: inJson(payload) ?? inEnvelope(payload) ?? concealBytes(payload) };
}
