import type { Site } from '../features/site.js';
import type { CommandTemplate } from '../model/api/commands.js';
import type { CommandRequest } from '../model/command.js';
import { completeObservation } from '../model/draft.js';
import type { ProfileChange } from '../model/entity.js';
import { Geofence } from '../model/geofence.js';
import { Rule } from '../model/rule.js';
import type { SavedSchedule } from '../model/schedule.js';
import { checker } from '../model/schema.js';
import { Collection } from '../store/collection.js';
import type { Entities } from '../store/entities.js';
import { submissionOf } from '../store/observation-log.js';
import { csvRow } from '../support/csv.js';
import { DEPOT_AIRSPACE, DEPOT_DETECTORS, DEPOT_TAG } from './antihunter/depot.js';
import { loadDemoRegistry } from './antihunter/demo-registry.js';
import { inYard, YARD_TAG, yardSurvey } from './meshtastic/demo-yard.js';
import { type Point, toDegrees } from './meshtastic/terrain.js';
import { setUpHouse } from './station/demo-home.js';

const [TRACTOR, MILK_VAN, SHEPHERD] = [
  'meshtastic:!c4fd6b29',
  'meshtastic:!6985e03a',
  'meshtastic:!f71e424b',
];

function at(point: Point): number[] {
  const { lat, lon } = toDegrees(point);
  return [lon, lat].map((degrees) => Number(degrees.toFixed(6)));
}

const ring = (...corners: Point[]): number[][] => [...corners, corners[0]!].map(at);

const FENCES = [
  {
    id: 'demo-wet-meadow',
    name: 'Wet meadow',
    geometry: { type: 'Polygon', coordinates: [ring([430, -60], [900, -130], [960, -820], [470, -780])] },
    on: ['enter'],
    appliesTo: { entities: [TRACTOR] },
  },
  {
    id: 'demo-farmyard',
    name: 'Farmyard',
    geometry: { type: 'Point', coordinates: at([-20, 20]) },
    radiusM: 160,
    on: ['enter'],
    level: 'notice',
    appliesTo: { entities: [MILK_VAN] },
  },
  {
    id: 'demo-pasture',
    name: 'Upper pasture',
    geometry: {
      type: 'Polygon',
      coordinates: [
        ring([-700, 1350], [200, 1400], [260, 2150], [-680, 2200]),
        ring([-300, 1740], [-170, 1760], [-190, 1880], [-320, 1850]),
      ],
    },
    on: ['exit'],
    level: 'critical',
    appliesTo: { entities: [SHEPHERD] },
  },
  {
    id: 'demo-timber-road',
    name: 'Timber road, at night',
    geometry: { type: 'LineString', coordinates: [at([1750, -820]), at([2100, 300]), at([1500, 760])] },
    radiusM: 50,
    on: ['enter'],
    level: 'notice',
    appliesTo: { entities: [TRACTOR, MILK_VAN] },
    schedule: {
      timeZone: 'Europe/Kyiv',
      windows: [{ days: ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'], from: '22:00', to: '05:00' }],
    },
  },
  {
    id: 'demo-machine-park',
    name: 'Machine park',
    // Roomy, since an estimate counts as inside only when its whole radius is.
    geometry: {
      type: 'Polygon',
      coordinates: [ring(inYard(-260, 140), inYard(0, 140), inYard(0, -130), inYard(-260, -130))],
    },
    on: ['exit'],
    appliesTo: { entities: [YARD_TAG] },
  },
  {
    id: 'demo-depot',
    name: 'Fuel depot',
    geometry: { type: 'Polygon', coordinates: [ring(...DEPOT_AIRSPACE)] },
    on: ['enter'],
    appliesTo: { namespaces: ['drone'] },
  },
];

const RULES = [
  {
    id: 'demo-cold-store',
    name: 'Cold store too warm',
    when: { type: 'threshold', metric: 'room.temp', above: 7, deadband: 1, forS: 600 },
    level: 'critical',
    style: { icon: 'thermometer', blink: true },
  },
  {
    id: 'demo-tank',
    name: 'Tank draining fast',
    when: { type: 'rate', metric: 'tank.level', direction: 'fall', change: 300, withinS: 900 },
    style: { colour: 'blue', icon: 'water' },
  },
  {
    id: 'demo-hive-battery',
    name: 'Sensor needs a charge',
    when: { type: 'threshold', metric: 'device.battery_level', below: 30, deadband: 5 },
    level: 'notice',
    message: '{name} is down to {value}{unit}',
    style: { colour: 'yellow', icon: 'battery' },
  },
  {
    id: 'demo-repairs',
    name: 'Something is broken',
    when: { type: 'message', phrases: ['fence is down', 'broken', 'leak'], channels: ['Crew'] },
    level: 'notice',
  },
];

const readNow = (nid: string): CommandRequest => ({ entity: `cbor:${nid}`, name: 'READ_NOW' });

const SCHEDULE: SavedSchedule = {
  id: 'demo-rounds',
  name: 'Greenhouse and tank rounds',
  owner: 'admin',
  enabled: true,
  cron: '*/5 * * * *',
  timeZone: 'Europe/Kyiv',
  steps: [
    { request: readNow('greenhouse'), pauseS: 5, continueOnFailure: true },
    { request: readNow('water-tank') },
  ],
  graceS: 0,
};

const TEMPLATES: CommandTemplate[] = [
  { id: 'demo-read-all', title: 'Read every sensor', request: readNow('*') },
  {
    id: 'demo-watch-cold-store',
    title: 'Watch the cold store closely',
    request: { entity: 'cbor:cold-store', name: 'SET_PERIOD', params: { period_ms: 5000 } },
  },
];

/** The sensor nodes have no GPS, so a person would place them. */
const SENSOR_PLACES: Record<string, [alias: string, Point, zone?: string]> = {
  'cbor:greenhouse': ['Greenhouse', [-330, -330], 'Garden'],
  'cbor:water-tank': ['Water tank', [-650, 950], 'Garden'],
  'cbor:cold-store': ['Cold store', [1250, -1350], 'Yard'],
  'cbor:north-gate': ['North gate', [700, 1350], 'Yard'],
  'cbor:barn-camera': ['Barn camera', [1150, 450]],
};

const PROFILES = [
  ...Object.entries(SENSOR_PLACES).map(([id, [alias, point, zone]]): [string, ProfileChange] => [
    id,
    { alias, fixedPosition: toDegrees(point), ...(zone && { zone }) },
  ]),
  ...DEPOT_DETECTORS.map(({ id }): [string, ProfileChange] => [`antihunter:${id}`, { coverageM: 90 }]),
];

function setProfilesAsDevicesAppear(entities: Entities): void {
  const unset = new Map(PROFILES);
  entities.on('change', function set(ids) {
    for (const [id, profile] of unset) {
      if (!ids.includes(id)) continue;
      unset.delete(id);
      entities.changeProfile(id, profile).catch(() => undefined);
    }
    if (unset.size === 0) entities.off('change', set);
  });
}

/** Without a survey, a new site's radius would span the yard, and no fence in it could be sure of the tag. */
async function surveyTheYard({ store, survey, calibrator }: Site): Promise<void> {
  const { receivers, samples } = yardSurvey();
  const origin = { time: Date.now(), source: { protocol: 'meshtastic' } };
  for (const { id: entity, ...place } of receivers) {
    const identity = completeObservation({ kind: 'identity', entity, secondHand: true }, origin, entity);
    await store.observations.add([submissionOf(identity)]);
    await store.entities.changeProfile(entity, { fixedPosition: place });
  }
  const rows = samples.map(({ time, target, receiver, rssi, lat, lon }) => [
    time,
    target,
    receiver,
    rssi,
    lat,
    lon,
  ]);
  const file = [['time_ms', 'target', 'receiver', 'rssi', 'lat', 'lon'], ...rows].map(csvRow).join('');
  await survey.addUpload(Buffer.from(file), { name: ['yard.csv'] }, 'admin');
  await calibrator.apply((await calibrator.fit()).id, 'admin');
}

/** Does for the simulated site what its owner would have, unless someone has drawn fences there already. */
export async function setUpDemo(site: Site): Promise<void> {
  const { store, geofences, rules, tracking } = site;
  const { fences } = geofences;
  if (fences.all().length > 0) return;
  setProfilesAsDevicesAppear(store.entities);
  await fences.put(...FENCES.map((fence) => checker(Geofence)(fence, fence.id)));
  await rules.put(...RULES.map((rule) => checker(Rule)(rule, rule.id)));
  await site.schedules.put(SCHEDULE);
  // Past the routes' own check, which needs the flows to be running.
  await new Collection<CommandTemplate>(store.writer, 'command templates', Infinity).put(...TEMPLATES);
  await setUpHouse(site);
  await loadDemoRegistry(site);
  await site.targets.add({ mac: DEPOT_TAG, name: 'Fuel bowser', notes: 'Its tag goes round the depot.' });
  await surveyTheYard(site);
  await tracking.runs.start({ targets: { entities: [YARD_TAG] } });
}
