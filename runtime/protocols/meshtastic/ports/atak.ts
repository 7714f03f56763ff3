import { defined } from '../../shared/defined.js';
import { addresseeOf } from '../address.js';
import { CompressedTakPacket, TakPacket } from '../messages/atak.js';
import { decode } from '../protobuf/decode.js';
import { toLabel } from '../strings.js';
import { coordinatesOf } from './coordinates.js';
import { hexOf, portData } from './opaque.js';
import { type Context, type Fact, type Port, reading, toJson } from './port.js';
import { messageFacts } from './text.js';

/** What TAK writes for a height that it does not know. */
const UNKNOWN_ALTITUDE = 9_999_999;
const EVERYONE = 'All Chat Rooms';

function locationFacts({ pli = {} }: TakPacket): Fact[] {
  const place = coordinatesOf(pli);
  if (!place) return [];
  const { altitude, speed = 0, course = 0 } = pli;
  const body = defined<Fact['body']>({
    kind: 'position',
    ...place,
    method: 'gps',
    altitudeM: altitude === UNKNOWN_ALTITUDE ? undefined : altitude,
    speedMps: speed,
    headingDeg: course <= 360 ? course : undefined,
  });
  return [{ key: `position/${place.lat}/${place.lon}`, body }];
}

/** The call sign is the phone's, so it does not rename the radio. */
function contactFacts({ is_compressed, contact, group }: TakPacket): Fact[] {
  const takCallsign = is_compressed ? undefined : toLabel(contact?.callsign);
  const attributes = toJson({ takCallsign, takTeam: group?.team, takRole: group?.role });
  return Object.keys(attributes).length > 0
    ? [{ key: 'tak-contact', body: { kind: 'identity', attributes } }]
    : [];
}

function contentFacts({ is_compressed, chat, detail }: TakPacket, context: Context): Fact[] {
  if (detail) return [portData(context, { part: 'detail', hex: hexOf(detail), compressed: is_compressed })];
  if (!chat?.message) return [];
  if (is_compressed) return [portData(context, { part: 'chat', hex: hexOf(chat.message), compressed: true })];
  const addressee = chat.to === EVERYONE ? undefined : toLabel(chat.to_callsign ?? chat.to);
  return messageFacts(chat.message, addressee ?? addresseeOf(context.packet.to));
}

export const atak: Port<TakPacket> = {
  decode(bytes) {
    const packet = decode(TakPacket, bytes);
    return packet.is_compressed ? decode(CompressedTakPacket, bytes) : packet;
  },
  facts(packet, context) {
    const facts = [...locationFacts(packet), ...contactFacts(packet), ...contentFacts(packet, context)];
    const battery = packet.status?.battery;
    if (battery) facts.push(reading('tak-status', { 'atak.battery': battery }, { 'atak.battery': '%' }));
    return facts;
  },
};
