import { Type } from '@sinclair/typebox';
import { userRoutes } from '../features/accounts/routes.js';
import { tokenRoutes } from '../features/accounts/token-routes.js';
import { aircraftRegistryRoutes } from '../features/aircraft-registry/routes.js';
import { alarmRoutes } from '../features/alarms/routes.js';
import { toneRoutes } from '../features/alarms/tone-routes.js';
import { auditRoutes } from '../features/audit/routes.js';
import { brokerAccountRoutes } from '../features/broker-accounts/routes.js';
import { cloudRoutes } from '../features/cloud/routes.js';
import { commandRoutes } from '../features/commands/routes.js';
import { commissioningRoutes } from '../features/commissioning/routes.js';
import { dataRoutes } from '../features/data/routes.js';
import { droneRoutes } from '../features/drones/routes.js';
import { entityRoutes } from '../features/entities/routes.js';
import { firewallRoutes } from '../features/firewall/routes.js';
import { floorPlanRoutes } from '../features/floor-plans/routes.js';
import { frameRoutes } from '../features/frames/routes.js';
import { geofenceFileRoutes } from '../features/geofences/files/routes.js';
import { geofenceRoutes } from '../features/geofences/routes.js';
import { historyRoutes } from '../features/history/routes.js';
import { homeRoutes } from '../features/home/routes.js';
import { inventoryExportRoutes } from '../features/inventory/export-routes.js';
import { inventoryRoutes } from '../features/inventory/routes.js';
import { meshRoutes } from '../features/mesh/routes.js';
import { moduleRoutes } from '../features/modules/routes.js';
import { notificationRoutes } from '../features/notifications/routes.js';
import { zoneCalibrationRoutes } from '../features/presence/calibration/routes.js';
import { presenceIngestRoutes } from '../features/presence/ingest-routes.js';
import { scannerRoutes } from '../features/presence/scanners.js';
import { provisioningRoutes } from '../features/provisioning/routes.js';
import { publicViewRoutes } from '../features/public-view/routes.js';
import { type Route, route } from '../features/route.js';
import { ruleRoutes } from '../features/rules/routes.js';
import { scheduleRoutes } from '../features/schedules/routes.js';
import { countRoutes } from '../features/presence/counts/routes.js';
import { seriesRoutes } from '../features/series/routes.js';
import type { Site } from '../features/site.js';
import { stationRoutes } from '../features/station/routes.js';
import { statusRoutes } from '../features/status/routes.js';
import { targetRoutes } from '../features/targets/routes.js';
import { terrainRoutes } from '../features/terrain/routes.js';
import { adviceRoutes } from '../features/tracking/advice/routes.js';
import { trackingRoutes } from '../features/tracking/routes.js';
import { surveyRoutes } from '../features/tracking/survey/routes.js';
import { weatherRoutes } from '../features/weather/routes.js';
import { openApiDocument } from './openapi.js';
import { sessionRoutes } from './session-routes.js';

const FEATURES = [
  sessionRoutes,
  userRoutes,
  tokenRoutes,
  brokerAccountRoutes,
  firewallRoutes,
  auditRoutes,
  publicViewRoutes,
  moduleRoutes,
  statusRoutes,
  entityRoutes,
  historyRoutes,
  seriesRoutes,
  countRoutes,
  frameRoutes,
  ruleRoutes,
  alarmRoutes,
  toneRoutes,
  notificationRoutes,
  geofenceFileRoutes,
  geofenceRoutes,
  trackingRoutes,
  adviceRoutes,
  surveyRoutes,
  floorPlanRoutes,
  aircraftRegistryRoutes,
  targetRoutes,
  presenceIngestRoutes,
  scannerRoutes,
  zoneCalibrationRoutes,
  inventoryExportRoutes,
  inventoryRoutes,
  commandRoutes,
  scheduleRoutes,
  commissioningRoutes,
  provisioningRoutes,
  stationRoutes,
  droneRoutes,
  meshRoutes,
  terrainRoutes,
  weatherRoutes,
  homeRoutes,
  cloudRoutes,
  dataRoutes,
];

/** Every route below `/api/v1`. */
export function routesOf(site: Site): Route[] {
  const routes: Route[] = [
    ...FEATURES.flatMap((feature) => feature(site)),
    route(
      {
        method: 'get',
        path: '/openapi.json',
        summary: 'Describe this API',
        role: 'viewer',
        reply: Type.Object({}),
      },
      () => openApiDocument(routes),
    ),
  ];
  return routes;
}
