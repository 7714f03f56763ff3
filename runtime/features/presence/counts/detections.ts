import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import { PASSERS_BY, type Thresholds, type Zone, zoneOf, ZONES } from '../../../model/presence.js';
import type { Db } from '../../../store/database.js';
import type { Tables } from '../../../store/tables.js';
import type { Span } from './buckets.js';
import { byZone, type Sums, type Tallies } from './tallies.js';

export interface Detection {
  /** Larger for one that was stored later. */
  id: number;
  time: number;
  /** Its entity, `scanner:<id>`. */
  scanner: string;
  pseudonym: string;
  rssi: number;
  zone: Zone;
}

export type ScannerSpan = Span & { scanner: string };

export interface DetectionFilter extends Partial<Span> {
  /** Its entity, `scanner:<id>`. */
  scanner?: string;
  zone?: Zone;
  /** In any of these. */
  spans?: ScannerSpan[];
  floorDbm?: number;
  /** By the order of storing. */
  fromId?: number;
  beforeId?: number;
}

export interface DetectionExtent {
  detections: number;
  first: number | null;
  last: number | null;
}

type Selection = SelectQueryBuilder<Tables, 'detections', object>;
type TallyRow = Record<'rows' | 'devices' | `${Zone}_${keyof Sums}`, number>;

const ROWS_PER_PAGE = 1000;

/** The stored detections, as one pair of thresholds sees them. */
export class Detections {
  private readonly inZone: Record<Zone, RawBuilder<boolean>>;

  constructor(
    private readonly db: Db,
    private readonly thresholds: Thresholds,
  ) {
    const { nearDbm, mediumDbm } = thresholds;
    this.inZone = {
      near: sql`rssi >= ${nearDbm}`,
      medium: sql`rssi >= ${mediumDbm} and rssi < ${nearDbm}`,
      far: sql`rssi < ${mediumDbm}`,
    };
  }

  async tallies(filter: DetectionFilter): Promise<Tallies> {
    const zoneColumns = ZONES.flatMap((zone) => {
      const only = sql`filter (where ${this.inZone[zone]})`;
      return [
        sql`count(distinct device) ${only}`.as(`${zone}_devices`),
        sql`count(*) ${only}`.as(`${zone}_detections`),
        sql`coalesce(sum(rssi) ${only}, 0)`.as(`${zone}_rssiSum`),
      ];
    });
    const row = await this.matching(filter)
      .select([sql`count(*)`.as('rows'), sql`count(distinct device)`.as('devices'), ...zoneColumns])
      .$castTo<TallyRow>()
      .executeTakeFirstOrThrow();
    return {
      watched: row.rows > 0,
      devices: row.devices,
      zones: byZone((zone) => ({
        devices: row[`${zone}_devices`],
        detections: row[`${zone}_detections`],
        rssiSum: row[`${zone}_rssiSum`],
      })),
    };
  }

  perZone(filter: DetectionFilter): Promise<Record<Zone, number>> {
    return this.matching(filter)
      .select(ZONES.map((zone) => sql<number>`count(*) filter (where ${this.inZone[zone]})`.as(zone)))
      .executeTakeFirstOrThrow();
  }

  async spread(filter: DetectionFilter): Promise<[rssi: number, detections: number][]> {
    const rows = await this.heard(filter)
      .select(({ fn }) => ['rssi', fn.countAll<number>().as('detections')])
      .groupBy('rssi')
      .execute();
    return rows.map(({ rssi, detections }) => [rssi!, detections]);
  }

  extent(filter: DetectionFilter): Promise<DetectionExtent> {
    return this.heard(filter)
      .select(({ fn }) => [
        fn.countAll<number>().as('detections'),
        fn.min<number | null>('time').as('first'),
        fn.max<number | null>('time').as('last'),
      ])
      .executeTakeFirstOrThrow();
  }

  async oldestTime(): Promise<number | undefined> {
    return (await this.matching({}).select('time').orderBy('time').limit(1).executeTakeFirst())?.time;
  }

  /** The id of the first report of any scanner in the span. */
  async firstReportIn(span: Span): Promise<number | undefined> {
    const reports = this.matching(span).where('rssi', 'is', null);
    return (await reports.select('observation').orderBy('time').limit(1).executeTakeFirst())?.observation;
  }

  /** Newest first. `after` is the last of the page before. */
  async page(filter: DetectionFilter, limit: number, after?: Detection): Promise<Detection[]> {
    const rows = await this.heard(after ? { ...filter, to: after.time + 1 } : filter)
      .select(['observation', 'time', 'scanner', 'rssi'])
      .select(sql<string>`(select entity from observations where seq = observation)`.as('entity'))
      .$if(!!after, (query) =>
        query.where(sql<boolean>`(time, observation) < (${after!.time}, ${after!.id})`),
      )
      .orderBy('time', 'desc')
      .orderBy('observation', 'desc')
      .limit(limit)
      .execute();
    return rows.map(({ observation, time, scanner, entity, rssi }) => ({
      id: observation,
      time,
      scanner,
      pseudonym: entity.slice(PASSERS_BY.length + 1),
      rssi: rssi!,
      zone: zoneOf(rssi!, this.thresholds),
    }));
  }

  /** Newest first. No page is empty. */
  async *pages(filter: DetectionFilter): AsyncGenerator<Detection[]> {
    let page: Detection[] = [];
    do {
      page = await this.page(filter, ROWS_PER_PAGE, page.at(-1));
      if (page.length > 0) yield page;
    } while (page.length === ROWS_PER_PAGE);
  }

  /** Without the rows that only say that a scanner reported. */
  private heard(filter: DetectionFilter): Selection {
    return this.matching(filter).where('rssi', 'is not', null);
  }

  private matching(filter: DetectionFilter): Selection {
    const {
      from = 0,
      to = Number.MAX_SAFE_INTEGER,
      scanner,
      zone,
      spans,
      floorDbm,
      fromId,
      beforeId,
    } = filter;
    let query = this.db.selectFrom('detections').where('time', '>=', from).where('time', '<', to);
    if (scanner !== undefined) query = query.where('scanner', '=', scanner);
    if (floorDbm !== undefined) query = query.where('rssi', '>=', floorDbm);
    if (fromId !== undefined) query = query.where('observation', '>=', fromId);
    if (beforeId !== undefined) query = query.where('observation', '<', beforeId);
    if (spans) {
      const each = spans.map(
        (span) => sql`scanner = ${span.scanner} and time >= ${span.from} and time < ${span.to}`,
      );
      query = query.where(sql<boolean>`(${sql.join(each, sql` or `)})`);
    }
    return zone ? query.where(this.inZone[zone]) : query;
  }
}
