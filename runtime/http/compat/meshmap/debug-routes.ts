import { inspectFrame } from '../../../features/frames/inspector.js';
import type { Route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import type { FrameDetail } from '../../../model/api/frames.js';
import { textIn } from '../../../protocols/meshcore/observer/parse.js';
import { isMeshcoreTopic, MAX_FRAMES, NO_POSITION, observerIn, POSITION } from './traffic.js';
import { keyOrNull, seconds, view } from './values.js';

const LISTED = 50;
const PREVIEW_LENGTH = 400;

type Entry = (frame: FrameDetail, text: string, fields?: Record<string, unknown>) => object;

function fieldsIn(text: string): Record<string, unknown> | undefined {
  try {
    return text.startsWith('{') ? (JSON.parse(text) as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}

const textOrNull = (value: unknown): string | null =>
  typeof value === 'string' ? value.slice(0, PREVIEW_LENGTH) : null;

const commonEntry: Entry = ({ time, topic }, text, fields) => ({
  ts: seconds(time),
  topic,
  origin_id: keyOrNull(observerIn(topic)) ?? textOrNull(fields?.origin_id),
  json_keys: fields ? Object.keys(fields).slice(0, LISTED) : null,
  payload_preview: textOrNull(text),
});

const messageEntry: Entry = ({ problem, decoded, observations }, _text, fields) => ({
  result: observations.some(({ kind }) => kind === 'position') ? POSITION : (problem?.code ?? NO_POSITION),
  found_path: null,
  found_hint: null,
  decoder_meta: decoded ?? null,
  role_target_id: keyOrNull(observations.find((each) => each.kind === 'identity' && each.role)?.entity),
  packet_hash: textOrNull(
    decoded?.packetHash ?? observations.find((each) => each.kind === 'sighting')?.packet,
  ),
  direction: textOrNull(fields?.direction),
  parse_error: problem?.outcome === 'rejected' ? problem.message : null,
});

const statusEntry: Entry = (_frame, _text, fields) => ({
  device_name: textOrNull(fields?.origin),
  device_role: textOrNull(fields?.role),
});

async function latest({ store: { reader, journal } }: Site, topics: string, entry: Entry): Promise<object> {
  const rows = await reader
    .selectFrom('journal')
    .select('seq')
    .where('seq', '>', journal.lastSeq - MAX_FRAMES)
    .where(isMeshcoreTopic)
    .where('topic', 'like', topics)
    .orderBy('seq', 'desc')
    .limit(LISTED)
    .execute();
  const frames = await Promise.all(rows.map(({ seq }) => inspectFrame(reader, seq)));
  const items = frames
    .filter((frame) => frame !== undefined)
    .map((frame) => {
      const text = textIn(Buffer.from(frame.payloadHex, 'hex')) ?? frame.payloadHex;
      const fields = fieldsIn(text);
      return { ...commonEntry(frame, text, fields), ...entry(frame, text, fields) };
    });
  return { count: items.length, items, server_time: seconds(Date.now()) };
}

export const debugRoutes = (site: Site): Route[] => [
  view({ path: '/debug/last', summary: 'List the latest messages', role: 'admin' }, () =>
    latest(site, '%', messageEntry),
  ),
  view({ path: '/debug/status', summary: "List observers' latest statuses", role: 'admin' }, () =>
    latest(site, '%/status', statusEntry),
  ),
];
