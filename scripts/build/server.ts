import { chmod, readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { build } from 'esbuild';

async function sourcesIn(folder: string): Promise<string[]> {
  const files = await readdir(folder, { recursive: true });
  return files.filter((file) => /(?<!\.d|\beditor)\.ts$/.test(file)).map((file) => join(folder, file));
}

/** File by file and unbundled, so that the host and the nodes share one copy of every module. */
export async function buildServer(): Promise<void> {
  await build({
    entryPoints: ['settings.ts', ...(await sourcesIn('runtime')), ...(await sourcesIn('nodes'))],
    outdir: 'dist',
    outbase: '.',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    logLevel: 'warning',
  });
  await chmod('dist/runtime/cli/main.js', 0o755);
}
