import type { BatchReceipt } from '../../model/api/presence.js';
import { checkSize } from '../../model/limits.js';
import { batchIn } from '../../protocols/presence/scrub.js';
import type { Site } from '../site.js';
import { handToInbox } from '../sources/http-source.js';

/** Journals a batch that came by HTTP. One that cannot be read is journalled too, so that it is counted, and then throws. */
export async function receiveBatch(site: Site, payload: Buffer): Promise<BatchReceipt> {
  checkSize(payload);
  const { privacy } = site.presence;
  const sealed = privacy.seal(payload);
  checkSize(sealed);
  await handToInbox(site, 'presence', { topic: 'presence/batches', payload: sealed });
  const { device_id, detections, skipped = {} } = batchIn(privacy.unseal(sealed)!);
  return { device_id, count: detections.length, skipped };
}
