import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { builtPath } from '../support/paths.js';
import { writeWhole } from '../support/write-whole.js';

/** Writes a file that is not there yet. */
async function createOnce(path: string, content: () => Promise<string> | string): Promise<void> {
  if (!existsSync(path)) await writeWhole(path, await content());
}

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
export function installFlowsOnce(path: string): Promise<void> {
  return createOnce(path, async () => JSON.stringify(await curatedFlows(), null, 4));
}

/** The key with which Node-RED encrypts the nodes' credentials. */
export async function credentialSecretIn(folder: string): Promise<string> {
  const path = join(folder, 'credentials.key');
  await createOnce(path, () => randomBytes(32).toString('hex'));
  return (await readFile(path, 'utf8')).trim();
}
