// What a detector says about itself.
import { type Form, form, hdopOf, numberOf, pairsIn, placeOf, timeOf } from './fields.js';

function secondsOf(clock = ''): number | undefined {
  const [, hours, minutes, seconds] = /^(\d{1,7}):(\d\d):(\d\d)$/.exec(clock) ?? [];
  return seconds === undefined ? undefined : Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
}

export const HEALTH_FORMS: Form[] = [
  form('STATUS: (?<rest>Mode:\\S+ Scan:.*)', ({ rest }) => {
    const { Mode, Scan, Hits, Temp, Up, Rst, GPS, HDOP } = pairsIn(rest);
    return {
      kind: 'status',
      mode: Mode,
      scanning: Scan === 'ACTIVE' || (Scan === 'IDLE' ? false : undefined),
      hits: numberOf(Hits),
      tempC: numberOf(Temp, 'C'),
      uptimeS: secondsOf(Up),
      reset: Rst,
      ...placeOf(GPS),
      hdop: hdopOf(HDOP),
    };
  }),
  form('(?<rest>Time:\\S+ Temp:.*)', ({ rest }) => {
    const { Time, Temp, GPS } = pairsIn(rest);
    return { kind: 'heartbeat', time: timeOf(Time), tempC: numberOf(Temp, 'C'), ...placeOf(GPS) };
  }),
  form('HEARTBEAT: (?<rest>Temp:.*)', ({ rest }) => {
    const { Temp, GPS, Battery } = pairsIn(rest);
    const batterySaver = Battery === 'SAVER' || undefined;
    return { kind: 'heartbeat', tempC: numberOf(Temp, 'C'), ...placeOf(GPS), batterySaver };
  }),
  form(
    'STARTUP: System initialized(?: GPS:(?<gps>\\w+))?(?: TEMP: ?(?<temp>\\S+))?(?: .*)?',
    ({ gps, temp }) => ({
      kind: 'startup',
      locked: gps === undefined ? undefined : gps === 'LOCKED',
      tempC: numberOf(temp, 'C'),
    }),
  ),
  form('GPS: LOCKED(?<rest> \\w+[:=].*)?', ({ rest }) => {
    const { Location, Satellites, HDOP } = pairsIn(rest);
    const satellites = numberOf(Satellites);
    return { kind: 'gps', locked: true, satellites, hdop: hdopOf(HDOP), ...placeOf(Location) };
  }),
  form('GPS: LOST', () => ({ kind: 'gps', locked: false })),
  form('RTC_SYNC: GPS', () => ({ kind: 'rtc_sync' })),
  form('BATTERY_SAVER: (?:(?<on>ENABLED)(?: Interval:\\S*)?|DISABLED)', ({ on }) => ({
    kind: 'battery_saver',
    enabled: on !== undefined,
  })),
  form('TIME_SYNC_(?:(?<request>REQ)|RESP):[-\\d:]+', ({ request }) => ({
    kind: 'time_sync',
    event: request ? 'request' : 'response',
  })),
];
