import { existsSync } from 'node:fs';
import { cp, mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { build } from 'esbuild';

const HOST_ONLY_DEPENDENCIES = /^(node-red|@node-red\/)/;

async function readJson(path: string): Promise<Record<string, object>> {
  return JSON.parse(await readFile(path, 'utf8')) as Record<string, object>;
}

/** Joins a node's editor script, form, help and labels into the files that Node-RED looks for. */
async function buildEditorFiles(name: string): Promise<void> {
  const read = (file: string): Promise<string> => readFile(`nodes/${name}/${file}`, 'utf8');
  const script = await build({
    entryPoints: [`nodes/${name}/editor.ts`],
    bundle: true,
    write: false,
    format: 'iife',
    target: 'es2022',
    tsconfig: 'editor-ui/tsconfig.json',
  });
  const locale = `dist/nodes/${name}/locales/en-US`;
  await mkdir(locale, { recursive: true });
  await writeFile(
    `dist/nodes/${name}/node.html`,
    `<script type="text/javascript">\n${script.outputFiles[0]?.text}</script>\n` +
      `<script type="text/html" data-template-name="field-${name}">\n${await read('form.html')}</script>\n`,
  );
  await writeFile(
    `${locale}/node.html`,
    `<script type="text/html" data-help-name="field-${name}">\n${await read('help.html')}</script>\n`,
  );
  const labels = {
    ...(await readJson(`nodes/${name}/labels.json`)),
    shared: await readJson('nodes/shared/labels.json'),
  };
  await writeFile(`${locale}/node.json`, JSON.stringify(labels));
}

/** Makes `dist` a node pack: the bundled runtime loads it the way a user's own Node-RED does. */
export async function buildNodePack(): Promise<void> {
  const names = (await readdir('nodes')).filter((name) => existsSync(`nodes/${name}/node.ts`));
  await Promise.all(names.map(buildEditorFiles));
  await cp('flows', 'dist/examples', { recursive: true });
  await cp('LICENSE', 'dist/LICENSE');

  const app = await readJson('package.json');
  const { version, description, keywords, license, type, engines, dependencies = {} } = app;
  const manifest = {
    name: '@fieldstation/node-red-nodes',
    ...{ version, description, keywords, license, type, engines },
    files: ['dashboard', 'examples', 'nodes', 'resources', 'runtime', '!runtime/{cli,host,relay,simulator}'],
    'node-red': {
      version: '>=4.0.0',
      nodes: Object.fromEntries(names.map((name) => [`field-${name}`, `nodes/${name}/node.js`])),
    },
    dependencies: Object.fromEntries(
      Object.entries(dependencies).filter(([name]) => !HOST_ONLY_DEPENDENCIES.test(name)),
    ),
  };
  await writeFile('dist/package.json', JSON.stringify(manifest, null, 2) + '\n');
}
