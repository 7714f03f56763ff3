// The first byte of each message between an app and a companion radio.

export const MAX_MESSAGE_BYTES = 176;

export const REQUEST = {
  appStart: 1,
  sendText: 2,
  sendChannelText: 3,
  getContacts: 4,
  setClock: 6,
  sendAdvert: 7,
  setName: 8,
  nextMessage: 10,
  resetPath: 13,
  getBattery: 20,
  deviceQuery: 22,
  login: 26,
  logoff: 29,
  getChannel: 31,
  trace: 36,
  telemetry: 39,
} as const;

export const REPLY = {
  ok: 0,
  error: 1,
  contactsStart: 2,
  contact: 3,
  contactsEnd: 4,
  selfInfo: 5,
  sent: 6,
  contactText: 7,
  channelText: 8,
  noMoreMessages: 10,
  battery: 12,
  deviceInfo: 13,
  disabled: 15,
  contactTextWithSnr: 16,
  channelTextWithSnr: 17,
  channelInfo: 18,
  channelData: 27,
} as const;

/** These arrive at any time, also between a request and its reply. */
export const PUSH = {
  advert: 0x80,
  pathUpdated: 0x81,
  ack: 0x82,
  messagesWaiting: 0x83,
  loginSuccess: 0x85,
  loginFailed: 0x86,
  rxLog: 0x88,
  trace: 0x89,
  newContact: 0x8a,
  telemetry: 0x8b,
} as const;

export const isPush = (code: number): boolean => code >= PUSH.advert;

export const ERROR = {
  unsupported: 1,
  notFound: 2,
  tableFull: 3,
  badState: 4,
  fileIo: 5,
  illegalArgument: 6,
} as const;

export const TEXT_TYPE = { plain: 0, commandLine: 1, signed: 2 } as const;

/** As a path byte: a message came by a direct route, or no route to a contact is known. */
export const NO_PATH = 0xff;
