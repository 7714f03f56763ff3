// Attacks on the air, and hands on the detector.
import type { Body } from '../line.js';
import {
  channelOf,
  type Fields,
  type Form,
  form,
  INTEGER,
  MAC,
  macOf,
  numberOf,
  pairsIn,
  placeOf,
  rssiOf,
  textOf,
  timeOf,
} from './fields.js';

/** Those whose fields differ between builds. Only an address is read from them. */
const OTHER_DETECTIONS = [
  ...['BEACON_FLOOD', 'BEACON_FORGE', 'DEAUTH_FORGE', 'DEAUTH_AP_TARGETED', 'PMKID_FORGE', 'PMKID_HARVEST'],
  ...['EAPOL_BAIT', 'HSHK', 'KARMA_CAND', 'KARMA_CONFIRMED', 'OWE_ABUSE', 'PROBE_FLOOD', 'PROBE_FLOOD_AP'],
  ...['PROBE_FLOOD_BEHAVE', 'SAE_DOS', 'SSID_CONFUSION', 'FRAG', 'JAMMING', 'CSA_SPOOF', 'QUIET_ABUSE'],
  ...['BLE_ATTACK', 'RECON', 'ATTACKER_HUNT', 'MESH_FLOOD', 'MESH_SPOOF_SELF'],
].join('|');

const ATTACK = 'ATTACK: (?<frame>DEAUTH|DISASSOC)';
const ADDRESS = `(?<mac>${MAC})`;
const RSSI = `(?<rssi>${INTEGER})`;
const PLACE = '(?: GPS:(?<place>\\S*))?';

function attack({ frame, src, dst, rssi, channel, reason, place }: Fields): Body {
  return {
    kind: 'attack',
    event: frame === 'DEAUTH' ? 'deauth' : 'disassoc',
    src: macOf(src!),
    dst: dst && macOf(dst),
    rssi: rssiOf(rssi),
    channel: channelOf(channel),
    reasonCode: numberOf(reason),
    ...placeOf(place),
  };
}

function detection({ name, mac, rssi, count, reason, ssid }: Fields): Body {
  return {
    kind: 'detection',
    name: name!,
    mac: mac && macOf(mac),
    rssi: rssiOf(rssi),
    count: numberOf(count),
    reason: textOf(reason),
    ssid: textOf(ssid),
  };
}

export const THREAT_FORMS: Form[] = [
  form(
    `${ATTACK} \\[(?:BROADCAST|TARGETED)\\] SRC:(?<src>${MAC}) DST:(?<dst>${MAC})(?<rest> .*)?`,
    ({ rest, ...fields }) => {
      const { RSSI, CH, R, GPS } = pairsIn(rest);
      return attack({ ...fields, rssi: RSSI?.replace('dBm', ''), channel: CH, reason: R, place: GPS });
    },
  ),
  form(`${ATTACK} (?<src>${MAC})->(?<dst>${MAC})(?: R${RSSI})?(?: C(?<channel>\\d{1,3}))?`, attack),
  form(`(?<name>DEAUTH_FLOOD|AUTH_FLOOD|ASSOC_SLEEP):${ADDRESS}:(?<count>\\d+):${RSSI}`, detection),
  form(`(?<name>EVILTWIN):${ADDRESS}:(?<reason>[^:]*):${RSSI}(?::(?<ssid>.*))?`, detection),
  form(`(?<name>PWNAGOTCHI):${ADDRESS}:${RSSI}(?::.*)?`, detection),
  form(`(?<name>${OTHER_DETECTIONS}):(?:${ADDRESS}(?::.*)?|\\S.*)`, detection),

  form('VIBRATION: Movement detected(?: at(?: (?<rest>.*))?)?', ({ rest }) => {
    const { GPS, TAMPER_ERASE_IN } = pairsIn(rest);
    return {
      kind: 'vibration',
      time: timeOf(rest),
      ...placeOf(GPS),
      eraseInS: numberOf(TAMPER_ERASE_IN, 's'),
    };
  }),
  form('VIBRATION: Movement in setup mode(?<rest> .*)?', ({ rest }) => ({
    kind: 'vibration',
    setupMode: true,
    ...placeOf(pairsIn(rest).GPS),
  })),
  form(`TAMPER_DETECTED:(?: Auto-erase(?: in(?: (?<delay>\\d+)s)?)?)?${PLACE}`, ({ delay, place }) => ({
    kind: 'tamper',
    event: 'detected',
    eraseInS: numberOf(delay),
    ...placeOf(place),
  })),
  form('TAMPER_CANCELLED', () => ({ kind: 'tamper', event: 'cancelled' })),
  form('SETUP_MODE: Auto-erase activates.*', () => ({ kind: 'setup', event: 'started' })),
  form('SETUP_COMPLETE: Auto-erase activated', () => ({ kind: 'setup', event: 'complete' })),
  form(`ERASE_EXECUTING:(?: (?<reason>[A-Za-z ]+?))?${PLACE}`, ({ reason, place }) => ({
    kind: 'erase',
    event: 'executing',
    reason: textOf(reason),
    ...placeOf(place),
  })),
  form('ERASE_COMPLETE', () => ({ kind: 'erase', event: 'complete' })),
];
