import { distanceM, METRES_PER_DEGREE } from '../../runtime/model/geo.js';
import { Random } from '../../runtime/simulator/random.js';

/** Metres east and north of a corner of a yard, which is 60 m square. */
export const at = (east, north) => ({
  lat: 1 + north / METRES_PER_DEGREE,
  lon: 10 + east / METRES_PER_DEGREE,
});

export const EXPONENT = 3.5;
export const RECEIVERS = [
  { name: 'a', ...at(0, 0), offsetDb: 9 },
  { name: 'b', ...at(60, 0), offsetDb: -8 },
  { name: 'c', ...at(60, 60), offsetDb: 0 },
  { name: 'd', ...at(0, 60), offsetDb: 5 },
  { name: 'e', ...at(30, -5), offsetDb: -6 },
  { name: 'f', ...at(30, 65), offsetDb: 0 },
].map((receiver) => ({ ...receiver, id: `yard:${receiver.name}` }));

export const GRID = [5, 17, 30, 42, 55].flatMap((east) =>
  [5, 17, 30, 42, 55].map((north) => at(east, north)),
);

export const rssiAt = (place, receiver) =>
  -25 + receiver.offsetDb - 10 * EXPONENT * Math.log10(distanceM(place, receiver));

/** Eight seconds at each place. `level` gives a receiver's mean RSSI there. */
export function stays(places, level = rssiAt) {
  const random = new Random(1);
  return places.flatMap((place, point) =>
    Array.from({ length: 8 }).flatMap((_, second) =>
      RECEIVERS.map((receiver) => ({
        time: 1.7e12 + point * 120_000 + second * 1000,
        target: 'tag',
        receiver: receiver.id,
        rssi: Math.round(level(place, receiver) + random.gaussian(2)),
        ...place,
      })),
    ),
  );
}

export const csvOf = (samples, columns = ['time', 'target', 'receiver', 'rssi', 'lat', 'lon']) =>
  [
    columns.join(',').replace('time', 'time_ms'),
    ...samples.map((row) => columns.map((name) => row[name]).join(',')),
  ].join('\n') + '\n';

export const place = (gateway, id, { lat, lon }) =>
  gateway.api(`entities/${id}`, { method: 'PATCH', body: { fixedPosition: { lat, lon } } });

export async function placeReceivers(gateway, receivers: any[] = RECEIVERS) {
  await gateway.api('observations', { body: receivers.map(({ id }) => ({ kind: 'identity', entity: id })) });
  for (const receiver of receivers) await place(gateway, receiver.id, receiver);
}

/** Stores a minute of sightings ahead of time, so that a recording finds them however slow the machine is. */
export async function announce(gateway, entity, where) {
  const start = Date.now();
  const sightings = Array.from({ length: 120 }).flatMap((_, step) =>
    RECEIVERS.slice(0, 3).map((receiver) => ({
      kind: 'sighting',
      entity,
      time: start + step * 500,
      receiver: receiver.id,
      rssi: rssiAt(where, receiver),
    })),
  );
  await gateway.api('observations', { body: sightings });
  return sightings;
}
