// Wi-Fi and Bluetooth devices that a detector hears. Fixed fields are read from the left; a name takes what is left.
import type { Body } from '../line.js';
import {
  bandOf,
  channelOf,
  type Fields,
  type Form,
  form,
  hdopOf,
  INTEGER,
  MAC,
  macOf,
  numberOf,
  pairsIn,
  placeOf,
  rssiOf,
  textOf,
} from './fields.js';

const ADDRESS = `(?<mac>${MAC})`;
const RSSI = `(?<rssi>${INTEGER})`;
const BAND = '(?<band>WiFi|BLE)';
const ROW = `(?<band>[WB]) ${RSSI}(?: C(?<channel>\\d{1,3}))?(?: N:(?<name>.*))?`;
const TARGET_END = '(?: Name:(?<name>.*?))?(?: GPS=(?<place>[-\\d.,]*))?';

function heard({ mac, band, rssi, channel, name }: Fields): Omit<Body<'device'>, 'kind'> {
  return {
    mac: macOf(mac!),
    band: bandOf(band),
    rssi: rssiOf(rssi),
    channel: channelOf(channel),
    name: textOf(name),
  };
}

const target = (fields: Fields): Body => ({ kind: 'target', ...heard(fields), ...placeOf(fields.place) });

function anomaly(event: Body<'anomaly'>['event'], fields: Fields): Body {
  return {
    kind: 'anomaly',
    event,
    ...heard(fields),
    oldRssi: rssiOf(fields.old),
    ageS: numberOf(fields.age),
  };
}

function fractionOf(percent: string | undefined): number | undefined {
  const value = numberOf(percent);
  return value !== undefined && value >= 0 && value <= 100 ? Number((value / 100).toFixed(6)) : undefined;
}

/** The only form that may come without a detector's ID. */
export const deviceRow: Form = form(`(?:DEVICE:)?(?<mac>${MAC}|[0-9A-Fa-f]{12}) ${ROW}`, (fields) => ({
  kind: 'device',
  ...heard(fields),
}));

export const DEVICE_FORMS: Form[] = [
  deviceRow,
  form(`Target: ${ADDRESS} RSSI:${RSSI}(?: Type:${BAND})?${TARGET_END}`, target),
  form(`Target: ${BAND} ${ADDRESS} RSSI:${RSSI}${TARGET_END}`, target),
  form(
    `PROBE_HIT ${ADDRESS}(?: (?<maker>[^"=]*?))? RSSI=${RSSI}(?: CH=(?<channel>\\d{1,3}))?` +
      '(?: SSID="(?:(?<ssid>.*)"(?<ghost> GHOST)?|.*?))?(?<toTarget> DST)?',
    (fields) => {
      const randomized = fields.maker === 'Randomized';
      return {
        kind: 'probe',
        ...heard(fields),
        randomized,
        vendor: randomized ? undefined : textOf(fields.maker),
        ssid: textOf(fields.ssid),
        ghost: fields.ghost !== undefined,
        toTarget: fields.toTarget !== undefined,
      };
    },
  ),
  form(
    `ANOMALY-(?<event>NEW|RETURN): ${BAND} ${ADDRESS} RSSI:${RSSI}(?:dBm)?(?: Name:(?<name>.*))?`,
    (fields) => anomaly(fields.event === 'NEW' ? 'new' : 'return', fields),
  ),
  form(
    `ANOMALY-RSSI: ${BAND} ${ADDRESS} Old:(?<old>${INTEGER})dBm New:${RSSI}dBm(?: Delta:\\S*)?`,
    (fields) => anomaly('rssi', fields),
  ),
  form(
    `ANOMALY: ${BAND} ${ADDRESS} RSSI:${RSSI} (?<reason>.*?)(?: N:(?<name>.*))?`,
    ({ reason = '', ...fields }) => {
      if (reason.startsWith('New')) return anomaly('new', fields);
      if (reason.startsWith('Device'))
        return anomaly('return', { ...fields, age: /after (\d+)s/.exec(reason)?.[1] });
      if (reason.startsWith('Significant'))
        return anomaly('rssi', { ...fields, old: /: (\S+) ->/.exec(reason)?.[1] });
      return undefined;
    },
  ),
  form(`DEVICE_DISAPPEARED: ${ADDRESS}(?: absent:(?<age>\\d+)s)?`, (fields) => anomaly('gone', fields)),
  form(
    `IDENTITY:(?<identity>T-[0-9A-Fa-f]{4}) (?<band>[WB])(?<rest>(?: (?!Anchor:)\\S+)*)(?: Anchor:${ADDRESS})?`,
    ({ identity, band, rest, mac }) => {
      const { MACs, Conf } = pairsIn(rest);
      return {
        kind: 'identity',
        identity: identity!,
        band: bandOf(band),
        macCount: numberOf(MACs),
        confidence: numberOf(Conf),
        mac: mac && macOf(mac),
      };
    },
  ),
  form(`(?:T_D|TARGET_DATA): ${ADDRESS}(?<rest> .*RSSI:.*)`, ({ mac, rest }) => {
    const { RSSI, Hits, Type, GPS, HDOP } = pairsIn(rest);
    const signal = heard({ mac, rssi: RSSI, band: Type });
    return { kind: 'tri_data', ...signal, hits: numberOf(Hits), ...placeOf(GPS), hdop: hdopOf(HDOP) };
  }),
  form(`T_F: MAC=${ADDRESS}(?<rest> .*)?`, ({ mac, rest }) => {
    const { GPS, CONF, UNC } = pairsIn(rest);
    const quality = { confidence: fractionOf(CONF), uncertaintyM: numberOf(UNC) };
    return { kind: 'tri_final', mac: macOf(mac!), ...placeOf(GPS), ...quality };
  }),
  form(`(?:T_C|TRIANGULATE_COMPLETE): MAC=${ADDRESS}(?<rest> .*)?`, ({ mac, rest }) => {
    const { Nodes, GPS, CONF } = pairsIn(rest);
    const quality = { nodes: numberOf(Nodes), confidence: fractionOf(CONF) };
    return { kind: 'tri_complete', mac: macOf(mac!), ...placeOf(GPS), ...quality };
  }),
  form('TRIANGULATE_RESULTS(?:_(?<edge>START|END)|:NO_DATA)', ({ edge }) => ({
    kind: 'tri_results',
    event: edge === undefined ? 'no_data' : edge === 'START' ? 'start' : 'end',
  })),
];
