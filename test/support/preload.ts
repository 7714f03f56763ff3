import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { scratchFolder } from './environment.js';

/**
 * The `env` for `startGateway`, whose process and threads then first run `script`, such as a module that calls
 * `substituteBle`. It is bundled, since a TypeScript loader would slow the gateway and does not reach its threads.
 */
export function preloading(script: URL) {
  const outfile = join(scratchFolder(), 'preload.cjs');
  buildSync({
    entryPoints: [fileURLToPath(script)],
    outfile,
    bundle: true,
    platform: 'node',
    define: { 'import.meta.url': JSON.stringify(script.href) },
  });
  return { NODE_OPTIONS: `--require ${outfile}` };
}
