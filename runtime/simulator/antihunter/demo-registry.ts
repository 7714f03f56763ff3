import { Readable } from 'node:stream';
import type { Site } from '../../features/site.js';
import { masterFile, masterRow } from '../faa-registry.js';
import { DEPOT_DRONE } from './depot.js';

const OTHER_AIRCRAFT = 49;

/** A made-up registry that knows the demo's drone. A real one is left alone. */
export async function loadDemoRegistry({ aircraftRegistry }: Site): Promise<void> {
  if ((await aircraftRegistry.status()).loaded) return;
  const drone = masterRow(OTHER_AIRCRAFT, {
    'SERIAL NUMBER': DEPOT_DRONE,
    NAME: 'EXAMPLE AERIAL SURVEYS LLC',
    'YEAR MFR': '2023',
    'KIT MFR': 'ACME',
    ' KIT MODEL': 'HOVER 2',
  });
  await aircraftRegistry.import(Readable.from([masterFile(OTHER_AIRCRAFT), Buffer.from(drone)]));
}
