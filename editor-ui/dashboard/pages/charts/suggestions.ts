import type { Entity } from '../../../../runtime/model/entity.js';
import { DAY, HOUR, splitMetric } from '../../../i18n/index.js';
import { LIVE_RANGES_MS } from '../../store/plots/range.js';
import type { PlotRange, PlotSettings } from '../../store/plots/types.js';

const MAX_SUGGESTIONS = 6;
const MAX_TRACES = 5;
const MAX_TITLE_LENGTH = 80;

/** Metrics that people look at first, and counters that draw a dull line. */
const FAVOURED = [/^temp/i, /^v?bat/i, /hum/i, /^pres|pressure/i, /^level|util/i, /^volt/i];
const DULL = /uptime|^num|count/i;

interface Candidate {
  device: Entity;
  metric: string;
}

export function plottableMetrics({ values }: Entity): string[] {
  return Object.keys(values).filter((metric) => ['number', 'boolean'].includes(typeof values[metric]));
}

/** One plot for each of the commonest quantities, comparing the devices that report it. */
export function suggestPlots(devices: readonly Entity[], now: number): PlotSettings[] {
  const labels = new Map<string, string>();
  const groups = new Map<string, Candidate[]>();
  for (const device of devices.filter(({ hidden }) => !hidden)) {
    for (const metric of plottableMetrics(device)) {
      if (!labels.has(metric)) labels.set(metric, splitMetric(metric).label);
      const title = labels.get(metric)!;
      if (!groups.has(title)) groups.set(title, []);
      groups.get(title)!.push({ device, metric });
    }
  }

  return [...groups]
    .sort(([, a], [, b]) => rank(a, now) - rank(b, now) || b.length - a.length)
    .slice(0, MAX_SUGGESTIONS)
    .map(([title, candidates]) => plotOf(title, candidates, now));
}

/** Lowest first: lines that have some history, among those the favoured, and the dull last of all. */
function rank(candidates: Candidate[], now: number): number {
  const name = candidates[0]!.metric.split('.').at(-1)!;
  if (DULL.test(name)) return 1000;
  const favour = FAVOURED.findIndex((pattern) => pattern.test(name));
  const isNew = candidates.every(({ device }) => now - device.firstSeen < HOUR);
  return (isNew ? 100 : 0) + (favour >= 0 ? favour : FAVOURED.length);
}

function plotOf(title: string, candidates: Candidate[], now: number): PlotSettings {
  const isStale = (candidate: Candidate): number => Number(now - lastReport(candidate) > DAY);
  // Not by the latest report, or the traces would swap places at every packet.
  const chosen = candidates
    .sort((a, b) => isStale(a) - isStale(b) || a.device.firstSeen - b.device.firstSeen)
    .slice(0, MAX_TRACES);
  return {
    title: [...title].slice(0, MAX_TITLE_LENGTH).join(''),
    traces: chosen.map(({ device, metric }) => ({ entity: device.id, metric })),
    range: fittingRange(chosen, now),
  };
}

/** A day, but less on a new site, and more when that would hold no sample. */
export function fittingRange(candidates: readonly Candidate[], now: number): PlotRange {
  const knownForMs = now - Math.min(...candidates.map(({ device }) => device.firstSeen));
  const neededMs = Math.max(Math.min(DAY, knownForMs), now - Math.max(...candidates.map(lastReport)));
  return { lastMs: LIVE_RANGES_MS.find((ms) => ms >= neededMs) ?? LIVE_RANGES_MS.at(-1)! };
}

function lastReport({ device, metric }: Candidate): number {
  return device.valueTimes[metric] ?? device.firstSeen;
}
