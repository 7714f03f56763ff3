import { defined } from '../../shared/defined.js';
import { isPublicKey } from '../keys/peer-keys.js';
import { HARDWARE, nameIn, PRESETS, REGIONS, ROLES } from '../messages/enums.js';
import { MapReport, StatusMessage, User } from '../messages/payloads.js';
import { decode } from '../protobuf/decode.js';
import { fromJson, isRecord } from '../protobuf/from-json.js';
import { toLabel, toName } from '../strings.js';
import { type Context, type Details, event, type Fact, type Port, reading, toJson } from './port.js';
import { positionFacts } from './position.js';

type Description = Pick<MapReport, 'long_name' | 'short_name' | 'role' | 'hw_model' | 'firmware_version'>;

function identityOf(node: Description, attributes: Details): Fact {
  const shortName = toLabel(node.short_name);
  const hardware = node.hw_model || undefined;
  return {
    key: 'identity',
    body: defined({
      kind: 'identity',
      name: toLabel(node.long_name) ?? shortName,
      role: nameIn(ROLES, node.role ?? 0),
      model: hardware === undefined ? undefined : (HARDWARE[hardware] ?? `Hardware ${hardware}`),
      firmware: toLabel(node.firmware_version),
      attributes: toJson({ shortName, hardware, ...attributes }),
    }),
  };
}

/** `User.id` is ignored: the header says whose packet this is. */
function userFacts(user: User, { packet, peers }: Context): Fact[] {
  const announced = isPublicKey(user.public_key) ? user.public_key : undefined;
  const publicKey = announced && peers.learn(packet.from, announced);
  const identity = identityOf(user, {
    publicKey,
    licensed: user.is_licensed,
    unmessagable: user.is_unmessagable,
  });
  if (publicKey === announced) return [identity];
  return [identity, event('key', 'key.mismatch', 'notice', { known: publicKey, announced })];
}

export const nodeInfo: Port<User> = {
  decode: (bytes) => decode(User, bytes),
  facts: userFacts,
  jsonFacts(payload, context) {
    if (!isRecord(payload)) return [];
    const { longname, shortname, hardware, role } = payload;
    const user = fromJson(User, { long_name: longname, short_name: shortname, hw_model: hardware, role });
    return userFacts(user, context);
  },
};

export const mapReport: Port<MapReport> = {
  decode: (bytes) => decode(MapReport, bytes),
  facts: (report) => [
    identityOf(report, {
      region: nameIn(REGIONS, report.region ?? 0),
      preset: nameIn(PRESETS, report.modem_preset ?? 0),
      hasDefaultChannel: report.has_default_channel ?? false,
      onlineLocalNodes: report.num_online_local_nodes ?? 0,
    }),
    ...positionFacts({
      latitude_i: report.latitude_i,
      longitude_i: report.longitude_i,
      altitude: report.altitude,
      precision_bits: report.position_precision,
    }),
  ],
};

export const nodeStatus: Port<StatusMessage> = {
  decode: (bytes) => decode(StatusMessage, bytes),
  facts: ({ status = '' }) => [reading('status', { 'node.status': toName(status) })],
};
