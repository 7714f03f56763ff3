import { type MessageOf, table } from '../protobuf/table.js';

const Contact = table('Contact', {
  callsign: [1, 'string'],
  device_callsign: [2, 'string'],
});

const Group = table('Group', {
  role: [1, 'enum'],
  team: [2, 'enum'],
});

const Status = table('Status', {
  battery: [1, 'uint32'],
});

const Pli = table('Pli', {
  latitude_i: [1, 'sfixed32'],
  longitude_i: [2, 'sfixed32'],
  altitude: [3, 'int32'],
  speed: [4, 'uint32'],
  course: [5, 'uint32'],
});

const Chat = table('Chat', {
  message: [1, 'string'],
  to: [2, 'string', 'optional'],
  to_callsign: [3, 'string', 'optional'],
});

export const TakPacket = table('TakPacket', {
  is_compressed: [1, 'bool'],
  contact: [2, Contact],
  group: [3, Group],
  status: [4, Status],
  pli: [5, Pli, 'oneof'],
  chat: [6, Chat, 'oneof'],
  detail: [7, 'base64', 'oneof'],
});
export type TakPacket = MessageOf<typeof TakPacket>;

const CompressedContact = table('CompressedContact', {
  callsign: [1, 'base64'],
  device_callsign: [2, 'base64'],
});

const CompressedChat = table('CompressedChat', {
  message: [1, 'base64'],
  to: [2, 'base64', 'optional'],
  to_callsign: [3, 'base64', 'optional'],
});

/** With `is_compressed`, the strings hold Unishox2 bytes, which reading them as UTF-8 would destroy. */
export const CompressedTakPacket = table('TakPacket', {
  ...TakPacket.rows,
  contact: [2, CompressedContact],
  chat: [6, CompressedChat, 'oneof'],
});
