import { sql } from 'kysely';
import type { FrameDetail, FrameProblem, FrameQuery, FrameSummary } from '../../model/api/frames.js';
import { type Page, readPage } from '../../model/api/page.js';
import type { Decoder, Frame } from '../../model/frame.js';
import type { Db } from '../../store/database.js';
import { fromRow } from '../../store/observation-rows.js';
import { numbersIn } from '../route.js';

/** The decoders of the running flows, which the inspector borrows. */
export const runningDecoders = new Set<Decoder>();

type SummaryRow = Omit<FrameSummary, 'problem'> & { [Key in keyof FrameProblem]: FrameProblem[Key] | null };

const SUMMARY_COLUMNS = ['seq', 'time', 'source', 'topic', 'bytes', 'outcome', 'code', 'message'] as const;

function toSummary({ seq, time, source, topic, bytes, outcome, code, message }: SummaryRow): FrameSummary {
  return {
    seq,
    time,
    source,
    topic,
    bytes,
    ...(outcome && { problem: { outcome, code: code!, message: message! } }),
  };
}

/** Newest first. */
export async function listFrames(db: Db, query: FrameQuery): Promise<Page<FrameSummary>> {
  const { source, topic, problems, code, cursor } = query;
  let frames = db.selectFrom('journal').leftJoin('frame_problems', 'frame', 'seq').select(SUMMARY_COLUMNS);
  if (source) frames = frames.where('source', '=', source);
  if (topic) frames = frames.where(sql<boolean>`replace(lower(topic), lower(${topic}), '') != lower(topic)`);
  if (problems) frames = frames.where('seq', 'in', db.selectFrom('frame_problems').select('frame'));
  if (code) frames = frames.where('code', '=', code);
  if (cursor) frames = frames.where('seq', '<', numbersIn(cursor, 1)[0]!);
  const read = async (count: number): Promise<FrameSummary[]> =>
    (await frames.orderBy('seq', 'desc').limit(count).execute()).map(toSummary);
  return readPage(query.limit, read, ({ seq }) => String(seq));
}

/** Decoded fields are not stored: the running decoders make them again, with the keys that they have now. */
function decodeAgain(frame: Frame): Pick<FrameDetail, 'protocol' | 'decoded'> {
  const readings = [...runningDecoders].flatMap((decoder) => {
    try {
      const decoded = decoder.inspect ? decoder.inspect(frame) : decoder.parse(frame);
      return decoded ? { protocol: decoder.protocol, decoded: decoded as FrameDetail['decoded'] } : [];
    } catch {
      return [];
    }
  });
  // Of two decoders for one protocol, the one that has the key finds more.
  return readings.sort((a, b) => JSON.stringify(b).length - JSON.stringify(a).length)[0] ?? {};
}

export async function inspectFrame(db: Db, seq: number): Promise<FrameDetail | undefined> {
  const row = await db
    .selectFrom('journal')
    .leftJoin('frame_problems', 'frame', 'seq')
    .select([...SUMMARY_COLUMNS, 'payload'])
    .where('seq', '=', seq)
    .executeTakeFirst();
  if (!row) return undefined;
  const payload = Buffer.from(row.payload);
  const stored = await db
    .selectFrom('observations')
    .selectAll()
    .where('frame', '=', seq)
    .orderBy('seq')
    .execute();
  return {
    ...toSummary(row),
    payloadHex: payload.toString('hex'),
    ...(row.outcome !== 'rejected' && decodeAgain({ topic: row.topic, payload, time: row.time })),
    observations: stored.map(fromRow),
  };
}
