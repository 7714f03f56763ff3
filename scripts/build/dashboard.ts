import { cp } from 'node:fs/promises';
import { build } from 'esbuild';

export async function buildDashboard(): Promise<void> {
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
