import { existsSync } from 'node:fs';
import { copyFile, readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Log } from '../support/log.js';
import { builtPath } from '../support/paths.js';
import { writeWhole } from '../support/write-whole.js';

/** Every curated flow as one document. Each file holds the config nodes that it needs; here they appear once. */
async function curatedFlows(): Promise<{ id: string }[]> {
  const folder = builtPath('examples');
  const files = (await readdir(folder)).filter((name) => name.endsWith('.json'));
  const flows = await Promise.all(
    files.map(async (file) => JSON.parse(await readFile(join(folder, file), 'utf8')) as { id: string }[]),
  );
  // A file starts with its tab, whose id gives the tab's place.
  flows.sort((a, b) => a[0]!.id.localeCompare(b[0]!.id));
  return [...new Map(flows.flat().map((node) => [node.id, node])).values()];
}

/** From then on the flows are the user's own. */
export async function installFlowsOnce(path: string): Promise<void> {
  if (!existsSync(path)) await writeWhole(path, JSON.stringify(await curatedFlows(), null, 4));
}

/** Node-RED overwrites credentials that it cannot decrypt at the next deploy, though their key may turn up again. */
export async function setCredentialsAside(folder: string, log: Log): Promise<void> {
  const path = join(folder, 'flows_cred.json');
  if (!existsSync(path)) return;
  const copy = `${path}.${Date.now()}`;
  await copyFile(path, copy);
  log.warn(`The nodes' credentials, as they were before the secret key changed, are kept in ${copy}`);
}
