import { cp, rm } from 'node:fs/promises';
import { build } from 'esbuild';

export async function buildDashboard(): Promise<void> {
  // Chunks are named by their content, so a build does not overwrite the last one's.
  await rm('dist/dashboard', { recursive: true, force: true });
  await cp('editor-ui/dashboard/public', 'dist/dashboard', { recursive: true });
  await build({
    entryPoints: { app: 'editor-ui/dashboard/main.ts' },
    outdir: 'dist/dashboard/assets',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    tsconfig: 'editor-ui/tsconfig.json',
    logLevel: 'warning',
  });
}
