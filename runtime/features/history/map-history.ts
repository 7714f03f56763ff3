import type { MapHistory } from '../../model/api/history.js';
import type { Kind, Position, Sighting } from '../../model/observation.js';
import type { Db } from '../../store/database.js';
import { fromRow } from '../../store/observation-rows.js';

const MAX_ROWS = 10_000;
const MAX_TRAIL_POINTS = 500;

type Of<Fact> = Fact & { entity: string };

async function newestOfKind<Fact extends Position | Sighting>(
  db: Db,
  kind: Kind,
  from: number,
  to: number,
): Promise<Of<Fact>[]> {
  const rows = await db
    .selectFrom('observations')
    .selectAll()
    .where('kind', '=', kind)
    .where('time', '>=', from)
    .where('time', '<=', to)
    // Strangers and passers-by are not on the map. As an expression, so that the index on kind is the one walked.
    .where((eb) => eb(eb.cast('entity', 'text'), 'in', eb.selectFrom('entities').select('id')))
    .orderBy('time', 'desc')
    .orderBy('seq', 'desc')
    .limit(MAX_ROWS)
    .execute();
  return rows.map(fromRow) as Of<Fact>[];
}

async function lastPositions(db: Db, time: number): Promise<MapHistory['positions']> {
  const lastOfEach = db
    .selectFrom('entities')
    .select((eb) =>
      eb
        .selectFrom('observations as earlier')
        .select('earlier.seq')
        .whereRef('earlier.entity', '=', 'entities.id')
        .where('earlier.kind', '=', 'position')
        .where('earlier.time', '<=', time)
        .orderBy('earlier.time', 'desc')
        .orderBy('earlier.seq', 'desc')
        .limit(1)
        .as('seq'),
    );
  const rows = await db.selectFrom('observations').selectAll().where('seq', 'in', lastOfEach).execute();
  return rows.map((row) => {
    const { id, kind, source, secondHand, ...fix } = fromRow(row) as Of<Position>;
    return fix;
  });
}

function trailsOf(newestFirst: Of<Position>[]): MapHistory['trails'] {
  const trails = new Map<string, [number, number, number][]>();
  for (const { entity, time, lat, lon } of newestFirst.toReversed()) {
    const points = trails.get(entity) ?? [];
    const last = points.at(-1);
    if (last?.[1] !== lat || last[2] !== lon) points.push([time, lat, lon]);
    trails.set(entity, points);
  }
  return [...trails]
    .filter(([, points]) => points.length > 1)
    .map(([entity, points]) => {
      const stride = Math.ceil(points.length / MAX_TRAIL_POINTS);
      return { entity, points: points.filter((_point, index) => (points.length - 1 - index) % stride === 0) };
    });
}

function linksOf(newestFirst: Of<Sighting>[]): MapHistory['links'] {
  const links = new Map<string, MapHistory['links'][number]>();
  for (const { entity, receiver, rssi, snr, hops, time } of newestFirst) {
    const pair = `${entity}\n${receiver}`;
    if (!links.has(pair)) links.set(pair, { entity, receiver, rssi, snr, hops, time });
  }
  return [...links.values()];
}

/** The map as it was at `to`, with the movement and receptions since `from`. */
export async function mapHistory(db: Db, from: number, to: number): Promise<MapHistory> {
  const fixes = await newestOfKind<Position>(db, 'position', from, to);
  const sightings = await newestOfKind<Sighting>(db, 'sighting', from, to);
  return {
    positions: await lastPositions(db, to),
    trails: trailsOf(fixes),
    links: linksOf(sightings),
    truncated: fixes.length === MAX_ROWS || sightings.length === MAX_ROWS,
  };
}
