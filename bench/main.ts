// `npm run bench` runs them all, `npm run bench -- ingest` one.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../runtime/model/errors.js';
import type { Benchmark } from './benchmark.js';
import { alarmLatency } from './alarm-latency.js';
import { geofences } from './geofences.js';
import { ingest } from './ingest.js';
import { liveMap } from './live-map.js';
import { memory } from './memory.js';
import { meshcore } from './meshcore.js';
import { presence } from './presence.js';
import { presenceMemory } from './presence-memory.js';
import { registry } from './registry.js';
import { describeMachine, formatTable } from './report.js';
import { routes } from './routes.js';
import { trackingAccuracy } from './tracking-accuracy.js';
import { tracking } from './tracking.js';
import { triangulation } from './triangulation.js';

const BENCHMARKS = new Map<string, Benchmark>(
  Object.entries({
    ingest,
    memory,
    alarms: alarmLatency,
    geofences,
    presence,
    'presence-memory': presenceMemory,
    registry,
    tracking,
    'tracking-accuracy': trackingAccuracy,
    triangulation,
    meshcore,
    routes,
    'live-map': liveMap,
  }),
);

const names = process.argv.length > 2 ? process.argv.slice(2) : [...BENCHMARKS.keys()];
const unknown = names.find((name) => !BENCHMARKS.has(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from ${[...BENCHMARKS.keys()].join(', ')}`);
  process.exit(2);
}

async function runHere(name: string): Promise<void> {
  const benchmark = BENCHMARKS.get(name)!;
  console.log(`${name}: ${benchmark.description}\nMachine: ${describeMachine()}\n`);
  try {
    console.log(`${formatTable(await benchmark.run())}\n`);
  } catch (error) {
    console.error(`${name} failed: ${messageOf(error)}\n`);
    process.exitCode = 1;
  }
}

/** The heap that one benchmark has grown would count as the next one's memory. */
function runApart(name: string): void {
  const command = [...process.execArgv, fileURLToPath(import.meta.url), name];
  if (spawnSync(process.execPath, command, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}

if (names.length === 1) await runHere(names[0]!);
else names.forEach(runApart);
