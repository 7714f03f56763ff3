import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Provenance, TerrainGrid } from '../../../../../runtime/model/api/terrain.js';
import { lonNear } from '../../../../components/map/geo.js';
import { formatHeight, t } from '../../../../i18n/index.js';
import { getTerrainGrid } from '../../../api/terrain.js';
import { messageOf } from '../../../store/wrappers.js';
import type { End } from '../ends.js';
import { predictInWorker } from './in-worker.js';
import { boundsAround } from './model/earth.js';
import { type Ground, heightAt } from './model/ground.js';
import { rangeM } from './model/link-budget.js';
import type { Job, Prediction, Transmitter } from './model/prediction.js';
import type { Settings } from './plan.js';

export interface Mast extends End {
  /** Its place in the list of origins, from 1. */
  number: number;
  heightM: number;
}

export interface Outcome {
  masts: Mast[];
  settings: Settings;
  prediction: Prediction;
  /** Between the heights that were used, if any were. */
  terrainSpacingM?: number;
  provenance: Provenance;
  /** About masts that cannot work where they are. */
  warnings: string[];
}

/** 631 points a side are as many as the gateway gives at once. */
const MAX_POINTS_TO_EDGE = 315;
/** Keeps the outermost cells inside the terrain. */
const RIM = 1.001;

function groundOf({ south, west, north, east, columns, rows, heightsM }: TerrainGrid): Ground {
  return {
    south,
    west,
    north,
    east,
    columns,
    rows,
    heightsM: Float32Array.from(heightsM, (height) => height ?? NaN),
  };
}

function provenanceOf(grids: Provenance[]): Provenance {
  const distinct = <Item>(pick: (grid: Provenance) => Item[]): Item[] => [...new Set(grids.flatMap(pick))];
  return {
    sources: distinct(({ sources }) => sources),
    missingTiles: distinct(({ missingTiles }) => missingTiles),
    problems: distinct(({ problems }) => problems),
  };
}

function siteWarnings({ name, lat, lon, heightM, ground }: Mast & Transmitter, settings: Settings): string[] {
  if (!ground) return [];
  const groundM = heightAt(ground, lat, lon);
  if (Number.isNaN(groundM)) return [t('propagation.noGroundAt', { name })];
  const isBuried = settings.transmitterDatum === 'sea' && heightM < groundM;
  return isBuried ? [t('propagation.buried', { name, height: formatHeight(groundM) })] : [];
}

/** Fetches the terrain around each mast, and has a worker predict their coverage. */
export class Calculation implements ReactiveController {
  /** Only while it runs. */
  progress?: { stage: 'terrain' | 'paths'; share: number };
  outcome?: Outcome;
  error = '';
  private running?: AbortController;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  hostDisconnected(): void {
    this.cancel();
  }

  /** Takes the place of one that is running. Resolves to whether there is a new outcome. */
  async start(masts: Mast[], settings: Settings): Promise<boolean> {
    this.cancel();
    const { signal } = (this.running = new AbortController());
    const result = await this.work(masts, settings, signal).catch(messageOf);
    if (signal.aborted) return false;
    if (typeof result === 'string') this.error = result;
    else this.outcome = result;
    this.report(undefined);
    return !this.error;
  }

  /** The last outcome stays. */
  cancel(): void {
    this.running?.abort();
    this.error = '';
    this.report(undefined);
  }

  clear(): void {
    this.outcome = undefined;
    this.cancel();
  }

  private report(progress: Calculation['progress']): void {
    this.progress = progress;
    this.host.requestUpdate();
  }

  private async work(masts: Mast[], settings: Settings, signal: AbortSignal): Promise<Outcome> {
    const radiusM = Math.min(rangeM(settings), settings.maxDistanceM);
    const pointsToEdge = Math.min(Math.ceil(radiusM / settings.stepM), MAX_POINTS_TO_EDGE);
    // An odd number, so that one point is the mast's own ground.
    const side = 2 * pointsToEdge + 1;
    const transmitters: (Mast & Transmitter)[] = masts.map((mast) => ({
      ...mast,
      lon: lonNear(mast.lon, masts[0]!.lon),
    }));
    const grids: TerrainGrid[] = [];

    for (const [index, transmitter] of (settings.useTerrain === 'on' ? transmitters : []).entries()) {
      this.report({ stage: 'terrain', share: index / masts.length });
      const query = { ...boundsAround(transmitter, RIM * radiusM), columns: side, rows: side };
      const grid = await getTerrainGrid(query);
      signal.throwIfAborted();
      transmitter.ground = groundOf(grid);
      grids.push(grid);
    }

    const spacingM = radiusM / pointsToEdge;
    // Closer samples would find nothing new between the same heights.
    const stepM = Math.max(settings.stepM, spacingM / 2);
    const job: Job = { ...settings, link: settings, transmitters, radiusM, stepM };
    this.report({ stage: 'paths', share: 0 });
    const prediction = await predictInWorker(job, (share) => this.report({ stage: 'paths', share }), signal);
    return {
      masts,
      settings,
      prediction,
      terrainSpacingM: settings.useTerrain === 'on' ? spacingM : undefined,
      provenance: provenanceOf(grids),
      warnings: transmitters.flatMap((transmitter) => siteWarnings(transmitter, settings)),
    };
  }
}
