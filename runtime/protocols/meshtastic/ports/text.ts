import type { Json } from '../../../model/observation.js';
import { conceal } from '../../antihunter/commands/conceal.js';
import { defined } from '../../shared/defined.js';
import { addresseeOf } from '../address.js';
import { isRecord } from '../protobuf/from-json.js';
import { toText } from '../strings.js';
import { event, type Fact, type Port } from './port.js';

export interface Text {
  text: string;
}

export function decodeText(bytes: Buffer): Text {
  return { text: conceal(bytes.toString()) };
}

/** The JSON uplink wraps text as `{text}`, unless the text is itself JSON: then it sends that value. */
function unwrapped(payload: unknown): string | undefined {
  const isWrapper = isRecord(payload) && Object.keys(payload).length === 1;
  return isWrapper && typeof payload.text === 'string' ? payload.text : undefined;
}

export function textOfJson(payload: Json): string {
  return unwrapped(payload) ?? JSON.stringify(payload);
}

/** Spares ordinary text the cost of a failed parse. */
const COULD_BE_JSON = /^\s*(?:[[{"]|-?\d[\d.eE+-]*\s*$|(?:true|false|null)\s*$)/;

/** What is left of a text after any JSON gateway: those reformat JSON, and old ones lose all but ASCII. */
function essenceOf(text: string): string {
  if (COULD_BE_JSON.test(text)) {
    try {
      const value: unknown = JSON.parse(text);
      const inner = unwrapped(value);
      return inner === undefined ? '' : essenceOf(inner);
    } catch {
      // It only looked like JSON.
    }
  }
  return text.replace(/[^!-~]/g, '');
}

function keyOf(text: string): string {
  return `text/${essenceOf(text)}`;
}

export function messageFacts(raw: string, to: string | undefined): Fact[] {
  const text = toText(conceal(raw));
  return text ? [{ key: keyOf(text), body: defined({ kind: 'message', text, to }) }] : [];
}

export const text: Port<Text> = {
  decode: decodeText,
  facts({ text: raw }, { packet: { to, emoji, reply_id } }) {
    if (!emoji || !reply_id) return messageFacts(raw, addresseeOf(to));
    // JSON cannot mark a reaction. Under the key of a message, its JSON copy is seen as a repeat.
    const data = { emoji: toText(raw), replyTo: reply_id, to: addresseeOf(to) };
    return [event(keyOf(data.emoji), 'message.reaction', 'info', data)];
  },
  jsonFacts: (payload, { packet }) => messageFacts(textOfJson(payload), addresseeOf(packet.to)),
};

export const alert: Port<Text> = {
  decode: decodeText,
  facts: ({ text }, { packet }) => [
    ...messageFacts(text, addresseeOf(packet.to)),
    event('alert', 'message.alert', 'alert', { text: toText(text) }),
  ],
};
