// The sensor modules that have ports of their own.
import { addresseeOf } from '../address.js';
import { Paxcount } from '../messages/payloads.js';
import { decode } from '../protobuf/decode.js';
import { fromJson, isRecord } from '../protobuf/from-json.js';
import { toName } from '../strings.js';
import { event, type Fact, type Port, reading } from './port.js';
import { decodeText, messageFacts, type Text, textOfJson } from './text.js';

/** Added when the sender wants receivers to ring. */
const BELL = '\x07';

function detectionFacts(raw: string): Fact[] {
  const text = toName(raw.replaceAll(BELL, '')).trim();
  const [, reporter, state] = /^(.*?) ?state: ([01])$/s.exec(text) ?? [];
  if (state) return [reading('detection', { [toName(`detection.${reporter || 'state'}`)]: Number(state) })];
  const sensor = /^(.+) detected$/s.exec(text)?.[1];
  return [event('detection', 'sensor.detected', 'notice', { sensor, text })];
}

export const detection: Port<Text> = {
  decode: decodeText,
  facts: ({ text }) => detectionFacts(text),
  jsonFacts: (payload) => detectionFacts(textOfJson(payload)),
};

/** Devices, not people: one phone can be in both counts, so they are not added up. */
function paxFacts({ wifi = 0, ble = 0, uptime = 0 }: Paxcount): Fact[] {
  const values = { 'paxcounter.wifi': wifi, 'paxcounter.ble': ble, 'paxcounter.uptime': uptime };
  return [reading('paxcounter', values, { 'paxcounter.uptime': 's' })];
}

export const paxcounter: Port<Paxcount> = {
  decode: (bytes) => decode(Paxcount, bytes),
  facts: paxFacts,
  jsonFacts(payload) {
    if (!isRecord(payload)) return [];
    const { wifi_count: wifi, ble_count: ble, uptime } = payload;
    return paxFacts(fromJson(Paxcount, { wifi, ble, uptime }));
  },
};

export const rangeTest: Port<Text> = {
  decode: decodeText,
  facts({ text }, { packet }) {
    const sequence = /^seq (\d{1,10})\b/.exec(text)?.[1];
    if (sequence === undefined) return messageFacts(text, addresseeOf(packet.to));
    return [reading(`range/${sequence}`, { 'range_test.seq': Number(sequence) })];
  },
};
