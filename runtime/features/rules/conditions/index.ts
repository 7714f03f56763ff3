import type { Condition } from '../../../model/rule.js';
import type { Context, Detector } from '../detector.js';
import { battery } from './battery.js';
import { disk } from './disk.js';
import { event } from './event.js';
import { geofence } from './geofence.js';
import { message } from './message.js';
import { rate } from './rate.js';
import { silence } from './silence.js';
import { source } from './source.js';
import { split } from './split.js';
import { threshold } from './threshold.js';
import { watchlist } from './watchlist.js';

const DETECTORS = {
  battery,
  disk,
  event,
  geofence,
  message,
  rate,
  silence,
  source,
  split,
  threshold,
  watchlist,
};

export function detectorFor(when: Condition, context: Context): Detector {
  const create = DETECTORS[when.type] as (when: Condition, context: Context) => Detector;
  return create(when, context);
}
