import { cp, rm } from 'node:fs/promises';
import { build, type BuildOptions } from 'esbuild';

const FOR_BROWSERS: BuildOptions = {
  outdir: 'dist/dashboard/assets',
  bundle: true,
  minify: true,
  target: 'es2022',
  tsconfig: 'editor-ui/tsconfig.json',
  logLevel: 'warning',
};

export async function buildDashboard(): Promise<void> {
  // Chunks are named by their content, so a build does not overwrite the last one's.
  await rm('dist/dashboard', { recursive: true, force: true });
  await cp('editor-ui/dashboard/public', 'dist/dashboard', { recursive: true });
  await build({
    ...FOR_BROWSERS,
    entryPoints: { app: 'editor-ui/dashboard/main.ts' },
    splitting: true,
    format: 'esm',
  });
  // One file with no imports, since not every browser runs a module as a worker.
  await build({
    ...FOR_BROWSERS,
    entryPoints: { 'coverage-worker': 'editor-ui/dashboard/pages/planning/coverage/worker.ts' },
    format: 'iife',
  });
}
