import type { OverrideReport } from '../../model/api/mesh.js';
import { submissionOf } from '../../store/observation-log.js';
import type { Site } from '../site.js';
import { readOverrides } from './override-file.js';

/** A node that has not been heard yet gets an entity, so that its override is there when it is. */
export async function importOverrides({ store, mesh }: Site, file: Buffer): Promise<OverrideReport> {
  const { kind, profiles, pairs, skipped } = readOverrides(file);
  await mesh.manualNeighbours.add(pairs);

  const time = Date.now();
  const source = { protocol: 'meshcore' };
  const unheard = [...profiles.keys()].filter((entity) => !store.entities.has(entity));
  await store.observations.add(
    unheard.map((entity) =>
      submissionOf({
        id: `${time}.override.${entity}`,
        kind: 'identity',
        entity,
        time,
        source,
        secondHand: true,
      }),
    ),
  );
  let imported = pairs.length;
  for (const [entity, change] of profiles) {
    if (await store.entities.changeProfile(entity, change)) imported++;
    else skipped.push({ entry: entity, reason: 'The site has no room for more devices' });
  }
  return { kind, imported, skipped };
}
