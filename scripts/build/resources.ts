import { rm } from 'node:fs/promises';
import { build } from 'esbuild';

/** What the nodes' forms load on demand. Node-RED serves the folder at `resources/<package name>/`. */
export async function buildResources(): Promise<void> {
  await rm('dist/resources', { recursive: true, force: true });
  await build({
    entryPoints: ['editor-ui/node-editor/fence-field.ts', 'editor-ui/node-editor/boundary-field.ts'],
    inject: ['editor-ui/node-editor/fence-leaflet.ts'],
    outdir: 'dist/resources',
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    tsconfig: 'editor-ui/tsconfig.json',
    logLevel: 'warning',
  });
}
