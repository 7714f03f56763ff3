import { arch, cpus, loadavg, totalmem, type } from 'node:os';
import type { Measurement } from './benchmark.js';

/** With the load, since figures from a busy machine mean little. */
export function describeMachine(): string {
  const processors = cpus();
  return [
    `${processors.length} × ${processors[0]?.model.trim() ?? 'unknown processor'}`,
    `${(totalmem() / 2 ** 30).toFixed(1)} GB`,
    `${type()} ${arch()}`,
    `Node ${process.versions.node}`,
    `load ${loadavg()[0]!.toFixed(1)}`,
  ].join(', ');
}

function verdictOf({ value, target }: Measurement): string {
  if (!target) return '';
  const [goal, met] =
    'atLeast' in target
      ? [`at least ${target.atLeast}`, value >= target.atLeast]
      : [`under ${target.under}`, value < target.under];
  return `${goal}: ${met ? 'met' : 'MISSED'}`;
}

/** Markdown, ready for the docs. */
export function formatTable(measurements: Measurement[]): string {
  const heading = ['Measure', 'Result', 'Target'];
  const rows = measurements.map((measurement) => {
    const { name, value, unit, decimals = 0 } = measurement;
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    return [name, `${value.toLocaleString('en', digits)} ${unit}`, verdictOf(measurement)];
  });
  const widths = heading.map((_, column) =>
    Math.max(...[heading, ...rows].map((row) => row[column]!.length)),
  );
  return [heading, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column]!)).join(' | ')} |`)
    .join('\n');
}
