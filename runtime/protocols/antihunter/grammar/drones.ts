// Remote ID. A drone chooses its own ID, so the fields after it are read from the right.
import {
  DECIMAL,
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
} from './fields.js';

const ID = '(?<id>.*)';
const PLACE = `(?<lat>${DECIMAL}):(?<lon>${DECIMAL})`;

export const DRONE_FORMS: Form[] = [
  form(
    `DRONE: (?<mac>${MAC}) ID:${ID} R(?<rssi>${INTEGER})(?<rest>(?: [A-Z]+(?::\\S*)?)*)`,
    ({ mac, id, rssi, rest }) => {
      const { GPS, ALT, SPD, OP } = pairsIn(rest);
      const operator = placeOf(OP);
      return {
        kind: 'drone',
        mac: macOf(mac!),
        droneId: textOf(id),
        rssi: rssiOf(rssi),
        ...placeOf(GPS),
        altM: numberOf(ALT),
        speedMps: SPD?.startsWith('-') ? undefined : numberOf(SPD),
        operatorLat: operator.lat,
        operatorLon: operator.lon,
      };
    },
  ),
  form(`DRONE_LOST: (?<mac>${MAC})(?: ID:${ID})? AGE:(?<age>\\d+)`, ({ mac, id, age }) => ({
    kind: 'drone_lost',
    mac: macOf(mac!),
    droneId: textOf(id),
    ageS: numberOf(age),
  })),
  form(`RID_RX:${ID}:(?<rssi>${INTEGER}):${PLACE}:(?<fix>[01])`, ({ id, rssi, lat, lon, fix }) => ({
    kind: 'rid_rx',
    droneId: textOf(id),
    rssi: rssiOf(rssi),
    ...(fix === '1' && placeOf(`${lat},${lon}`)),
  })),
  form(`RID_CLAIM:${ID}:${PLACE}:(?<alt>${DECIMAL})`, ({ id, lat, lon, alt }) => ({
    kind: 'rid_claim',
    droneId: textOf(id),
    ...placeOf(`${lat},${lon}`),
    altM: numberOf(alt),
  })),
];
