import type { LatLon } from '../../../../components/map/geo.js';
import { METRES_PER_DEGREE } from '../../../../components/map/plan-geometry.js';
import { AccuracyLayer, type Uncertainty } from '../../../../components/map/layers/accuracy-layer.js';
import { type MapNode, NodeLayer } from '../../../../components/map/layers/node-layer.js';
import { RayLayer } from '../../../../components/map/layers/ray-layer.js';
import { now } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { type DevicesState, statusAt } from '../../../store/devices/index.js';
import type { Search, Target } from '../../../store/targets/index.js';
import { targetName } from './describe.js';

function placeOf({ lat, lon }: Partial<LatLon> = {}): LatLon[] {
  return lat === undefined || lon === undefined ? [] : [{ lat, lon }];
}

/** The detectors as they stand now, but those of a search where they stood then. */
function detectorsOf(devices: DevicesState, search?: Search): MapNode[] {
  return Object.values(devices.byId).flatMap((device) => {
    const { id, name, namespace, position } = device;
    const contributor = search?.detectors.find((each) => each.id === id);
    const shown = contributor ?? (namespace === 'antihunter' && position ? position : undefined);
    return placeOf(shown).map((place) => ({
      id,
      name,
      namespace,
      status: statusAt(device, now()),
      ...place,
    }));
  });
}

function regionsOf({ estimate, firmware }: Partial<Search> = {}): Uncertainty[] {
  return [
    ...placeOf(estimate).map((place) => ({
      id: 'ours',
      ...place,
      accuracyM: estimate?.accuracyM ?? 0,
      estimated: true,
    })),
    ...placeOf(firmware).map((place) => ({
      id: 'firmware',
      ...place,
      accuracyM: firmware?.uncertaintyM ?? 0,
      estimated: false,
    })),
  ];
}

function northAndSouthOf({ lat, lon, accuracyM }: Uncertainty): LatLon[] {
  return [-1, 1].map((side) => ({ lat: lat + (side * accuracyM) / METRES_PER_DEGREE, lon }));
}

/** The targets' estimates, or all about the chosen one's search. */
export class SearchLayers {
  private readonly regions = new AccuracyLayer();
  private readonly rays = new RayLayer();
  // Apart, so that markers on one spot do not vanish into a cluster.
  private readonly detectors = new NodeLayer();
  private readonly firmware = new NodeLayer();
  readonly estimates = new NodeLayer();
  readonly all = [this.regions, this.rays, this.detectors, this.firmware, this.estimates];

  /** Returns the points that a view must hold to show it all. */
  show(devices: DevicesState, targets: Target[], chosen?: Target): LatLon[] {
    const search = chosen?.search;
    const regions = regionsOf(search);
    const detectors = detectorsOf(devices, search);
    const shown = chosen ? [chosen] : targets.filter(({ status }) => status !== 'resolved');
    const estimates = shown.flatMap((target) =>
      placeOf(target.search?.estimate).map((place): MapNode => ({
        id: target.id,
        name: chosen ? t('targets.ours') : targetName(devices, target),
        namespace: 'mac',
        status: target.status === 'tracking' ? 'online' : 'unknown',
        estimated: true,
        ...place,
      })),
    );
    const look = {
      id: 'firmware',
      name: t('targets.firmware'),
      namespace: 'mac',
      status: 'unknown',
    } as const;
    const ends = detectors.filter(({ id }) => search?.estimate?.receivers?.includes(id));

    this.regions.show(regions);
    this.detectors.show(detectors);
    this.estimates.show(estimates);
    this.firmware.show(placeOf(search?.firmware).map((place) => ({ ...look, ...place })));
    this.rays.show(
      placeOf(search?.estimate).flatMap((from) =>
        ends.map(({ id, lat, lon }) => ({
          id,
          fromLat: from.lat,
          fromLon: from.lon,
          toLat: lat,
          toLon: lon,
        })),
      ),
    );
    return [...detectors, ...estimates, ...regions.flatMap(northAndSouthOf)];
  }
}
