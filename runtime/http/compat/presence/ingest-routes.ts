import { Optional, Type } from '@sinclair/typebox';
import { receiveBatch } from '../../../features/presence/receive.js';
import { type Route, route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import type { BatchReceipt } from '../../../model/api/presence.js';
import { InputError } from '../../../model/errors.js';
import { PASSERS_BY, scannerEntity, zoneOf } from '../../../model/presence.js';
import { Nullable } from '../../../model/schema.js';
import { SECOND } from '../../../model/time.js';
import { DETECTIONS_PER_FRAME, MAX_BATCH_BYTES } from '../../../protocols/presence/batch.js';
import { waitWhile } from '../../../support/batcher.js';
import { Reply } from '../compat.js';
import { detectionOf } from './detection-routes.js';

const LONGEST_WAIT_MS = 3 * SECOND;
const access = { method: 'post', role: 'operator', scope: 'scanner', reply: Reply } as const;

/** Over HTTP, a name and a location count only when a scanner is first heard. */
function withoutLabels({ store }: Site, payload: Buffer): Buffer {
  try {
    const { name, location, ...batch } = JSON.parse(new TextDecoder().decode(payload)) as Record<
      string,
      unknown
    >;
    const isKnown = typeof batch.device_id === 'string' && store.entities.get(scannerEntity(batch.device_id));
    return isKnown ? Buffer.from(JSON.stringify(batch)) : payload;
  } catch {
    // The journal counts it, and names the cause.
    return payload;
  }
}

/** Clients read straight after they write, so this waits for the flow too. A flow may drop the batch, so not for long. */
async function receiveAndStore(site: Site, payload: Buffer): Promise<BatchReceipt> {
  const { entities, observations } = site.store;
  const sentAt = Date.now();
  const receipt = await receiveBatch(site, withoutLabels(site, payload));
  const scanner = scannerEntity(receipt.device_id);
  const isInParts = receipt.count > DETECTIONS_PER_FRAME;
  await waitWhile(() => (entities.get(scanner)?.lastSeen ?? 0) < sentAt, LONGEST_WAIT_MS);
  await waitWhile(
    () => (isInParts ? site.presence.arrivals.isUnderWay(scanner) : observations.backlog > 0),
    LONGEST_WAIT_MS,
  );
  return receipt;
}

export const ingestRoutes = (site: Site): Route[] => [
  route(
    {
      ...access,
      path: '/api/v1/detections/bulk',
      summary: 'Take in a batch',
      unaudited: true,
      upload: MAX_BATCH_BYTES,
    },
    async ({ file }) => {
      const { device_id, count } = await receiveAndStore(site, file);
      return { message: `Guardadas ${count} detecciones`, device_id, count };
    },
  ),
  route(
    {
      ...access,
      path: '/api/v1/detections',
      summary: 'Take in one detection',
      unaudited: true,
      query: Type.Object({ device_id: Type.String({ minLength: 1, maxLength: 50 }) }),
      body: Type.Object({
        device_hash: Type.String({ pattern: '^[0-9a-fA-F]{64}$' }),
        rssi: Type.Integer({ minimum: -127, maximum: 0 }),
        timestamp: Optional(Nullable(Type.String({ maxLength: 64 }))),
      }),
    },
    async ({ query: { device_id }, body }) => {
      const { counts, privacy } = site.presence;
      const { count } = await receiveAndStore(
        site,
        Buffer.from(JSON.stringify({ device_id, detections: [body] })),
      );
      if (count === 0) throw new InputError('invalid', 'body.timestamp must be an ISO 8601 time');
      const hash = body.device_hash.toLowerCase();
      const identities = privacy.identities();
      const pseudonym = identities.pseudonymOf(hash);
      const stored = await site.store.reader
        .selectFrom('observations')
        .select(['seq', 'time'])
        .where('entity', '=', identities.tagOf(hash) ?? `${PASSERS_BY}:${pseudonym}`)
        .where('kind', '=', 'sighting')
        .orderBy('seq', 'desc')
        .limit(1)
        .executeTakeFirst();
      const { seq: id = 0, time = Date.now() } = stored ?? {};
      const zone = zoneOf(body.rssi, site.presence.settings);
      return detectionOf(
        { id, time, scanner: scannerEntity(device_id), pseudonym, rssi: body.rssi, zone },
        counts.zone,
      );
    },
  ),
];
