import { InputError } from '../../model/errors.js';
import type { Frame } from '../../model/frame.js';
import { checkSize } from '../../model/limits.js';
import type { Keyring } from './keys/keyring.js';
import type { GatewayStatus, MeshtasticFrame } from './packet.js';
import { parseEnvelope } from './parse-envelope.js';
import { parseJson } from './parse-json.js';
import { parseRadio } from './radio/parse-radio.js';
import { parseRadioTopic } from './radio/topic.js';
import { parseTopic } from './topic.js';

/** No envelope starts with it. Leading white space cannot be allowed for: every envelope starts with a line feed. */
const OPENING_BRACE = 0x7b;

function parseStatus(payload: Buffer, gateway: string): GatewayStatus {
  const status = payload.toString();
  if (status === 'online' || status === 'offline') return { gateway_id: gateway, status };
  throw new InputError('malformed', 'Not a valid Meshtastic gateway status: it must be online or offline');
}

export function parseFrame({ topic, payload }: Frame, keyring: Keyring): MeshtasticFrame {
  checkSize(payload);
  const radio = parseRadioTopic(topic);
  if (radio) return parseRadio(payload, radio, keyring);
  const place = parseTopic(topic);
  if (place?.kind === 'stat') return parseStatus(payload, place.gateway);
  if (place?.kind === 'json' || payload[0] === OPENING_BRACE) return parseJson(payload);
  return parseEnvelope(payload, keyring);
}
