import type { BatchReceipt } from '../../model/api/presence.js';
import { batchIn } from '../../protocols/presence/scrub.js';
import type { Site } from '../site.js';
import { handToInbox } from '../sources/http-source.js';

/** Journals a batch that came by HTTP. One that cannot be read is journalled too, so that it is counted, and then throws. */
export async function receiveBatch(site: Site, payload: Buffer): Promise<BatchReceipt> {
  const { privacy } = site.presence;
  const parts = privacy.seal(payload);
  await Promise.all(
    parts.map((part) => handToInbox(site, 'presence', { topic: 'presence/batches', payload: part })),
  );
  const batches = parts.map((part) => batchIn(privacy.unseal(part)!));
  const { device_id, skipped = {} } = batches[0]!;
  return { device_id, count: batches.flatMap(({ detections }) => detections).length, skipped };
}
