import { digest } from '../../model/fact-ids.js';
import type { Decoder, Frame, Interpretation, Skip } from '../../model/frame.js';
import { type Identity, MAX_NAME_LENGTH, type Sighting, type Source } from '../../model/observation.js';
import { PASSERS_BY, scannerEntity } from '../../model/presence.js';
import { zoneFollowing } from '../../model/time-zone.js';
import { DAY, SECOND } from '../../model/time.js';
import { type Batch, type Detection, ENTRY_FAULTS, type EntryFault } from './batch.js';
import { localInstant, readClock } from './times.js';

/** No scanner holds a batch back for longer, so an older time comes from a clock that was never set. */
const LONGEST_DELAY_MS = 2 * 365 * DAY;

export interface PresenceContext {
  /** The batch in a payload, with pseudonyms in place of its hashes. */
  read(payload: Buffer): Batch;
  scannerTimeZone(): string;
}

/** The time leads so that the store's index grows at one end. */
const idOf = (time: number, key: string): string => `${time.toString(36)}.${digest(key)}`;

const believable = (claimed: number, arrival: number): number =>
  claimed > arrival || claimed < Math.max(0, arrival - LONGEST_DELAY_MS) ? arrival : claimed;

/** `scannedAt` tells a batch that was held back from one that shows the present. */
function identityOf(batch: Batch, time: number, scannedAt: number, source: Source): Identity {
  const { device_id, name, location, scanner } = batch;
  const attributes = {
    delayS: Math.round((time - scannedAt) / SECOND),
    ...(location && { location }),
    ...(scanner?.interval_s && { intervalS: scanner.interval_s }),
    // Attributes add up, so the detail of a fault that is over must be taken back.
    ...(scanner?.state && { state: scanner.state, detail: scanner.detail ?? null }),
  };
  const entity = scannerEntity(device_id);
  const id = idOf(time, JSON.stringify([entity, name, attributes]));
  return { id, kind: 'identity', entity, time, source, ...(name && { name }), attributes };
}

function skipOf(tally: NonNullable<Batch['skipped']>): Skip {
  const faults = Object.keys(tally) as EntryFault[];
  const causes = faults.map((fault) => `${tally[fault]} × ${ENTRY_FAULTS[fault]}`);
  return { code: faults[0]!, message: `Detections were left out: ${causes.join('; ')}`, tally };
}

/** Bluetooth scanners that report, in batches of JSON, the hashed addresses that they hear. */
export class PresenceDecoder implements Decoder<Batch> {
  readonly protocol = 'presence';
  private readonly zone = zoneFollowing(() => this.context.scannerTimeZone());

  constructor(private readonly context: PresenceContext) {}

  parse({ payload }: Frame): Batch {
    return this.context.read(payload);
  }

  interpret(batch: Batch, { time: arrival, link }: Frame): Interpretation {
    const source = (): Source => ({
      protocol: this.protocol,
      ...(link && { link: link.slice(0, MAX_NAME_LENGTH) }),
      private: true,
    });
    const receiver = scannerEntity(batch.device_id);
    const sightings = new Map<string, Sighting>();
    for (const detection of batch.detections) {
      const entity = detection.tag ?? `${PASSERS_BY}:${detection.device_hash}`;
      const claimed = this.claimedTime(detection, arrival);
      // The id goes by what the scanner said, so that a repeat is known even when its clock is wrong.
      const id = idOf(claimed, `${receiver} ${entity}`);
      const time = believable(claimed, arrival);
      const { rssi } = detection;
      if (!sightings.has(id))
        sightings.set(id, { id, kind: 'sighting', entity, time, source: source(), receiver, rssi, hops: 0 });
    }
    const times = [...sightings.values()].map(({ time }) => time);
    const scannedAt =
      times.length > 0 ? Math.max(...times) : believable(this.claimedTime(batch, arrival), arrival);
    return {
      // The identity is first and newest, so the scanner's period is learnt from its batches and not from their entries.
      observations: [identityOf(batch, arrival, scannedAt, source()), ...sightings.values()],
      ...(batch.skipped && { skipped: skipOf(batch.skipped) }),
    };
  }

  private claimedTime({ timestamp }: Batch | Detection, arrival: number): number {
    const reading = timestamp && readClock(timestamp);
    if (!reading) return arrival;
    if (reading.offsetMs !== undefined) return reading.wallMs - reading.offsetMs;
    return localInstant(reading.wallMs, this.zone(), arrival);
  }
}
