import { criticalOverlay, observersOverlay } from '../mesh/marks.js';
import { peersOverlay } from '../mesh/peers.js';
import { routesOverlay } from '../mesh/routes.js';
import { heatOverlay, trafficOverlay } from '../mesh/traffic.js';
import { accuracyOverlay } from './accuracy.js';
import { alarmsOverlay } from './alarms.js';
import { coverageOverlay } from './coverage.js';
import { dronesOverlay } from './drones.js';
import { estimatesOverlay } from './estimates.js';
import { fencesOverlay } from './fences.js';
import { floorPlansOverlay } from './floor-plans.js';
import { directLinksOverlay, relayedLinksOverlay } from './links.js';
import type { Overlay } from './overlay.js';
import { trailsOverlay } from './trails.js';
import { WEATHER_OVERLAYS } from './weather.js';

/** In the order of the switches. */
export const OVERLAYS: readonly Overlay[] = [
  routesOverlay,
  trafficOverlay,
  heatOverlay,
  peersOverlay,
  observersOverlay,
  criticalOverlay,
  alarmsOverlay,
  dronesOverlay,
  fencesOverlay,
  floorPlansOverlay,
  trailsOverlay,
  directLinksOverlay,
  relayedLinksOverlay,
  coverageOverlay,
  accuracyOverlay,
  estimatesOverlay,
  ...WEATHER_OVERLAYS,
];
