import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Benchmark } from './benchmark.js';
import { startGateway } from './support.js';

const IDLE_S = 20;
/** V8 gives back the room that the start needed at a moment of its own choosing. */
const SETTLED_S = 60;

export function residentMegabytes(pid: number): number {
  const status = `/proc/${pid}/status`;
  const kibibytes = existsSync(status)
    ? /^VmRSS:\s*(\d+)/m.exec(readFileSync(status, 'utf8'))?.[1]
    : execFileSync('ps', ['-o', 'rss=', '-p', String(pid)], { encoding: 'utf8' });
  return (Number(kibibytes) * 1024) / 1e6;
}

export const memory: Benchmark = {
  description: 'resident memory of the default gateway on its first start, threads included',

  async run() {
    const gateway = await startGateway();
    try {
      const whenReady = residentMegabytes(gateway.pid);
      await sleep(IDLE_S * 1000);
      const idle = residentMegabytes(gateway.pid);
      await sleep((SETTLED_S - IDLE_S) * 1000);
      return [
        { name: 'When ready', value: whenReady, unit: 'MB' },
        { name: `Idle for ${IDLE_S} s`, value: idle, unit: 'MB', target: { under: 200 } },
        { name: `Idle for ${SETTLED_S} s`, value: residentMegabytes(gateway.pid), unit: 'MB' },
      ];
    } finally {
      await gateway.stop();
    }
  },
};
