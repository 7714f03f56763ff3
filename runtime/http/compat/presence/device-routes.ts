import { hash } from 'node:crypto';
import { Optional, type Static, Type } from '@sinclair/typebox';
import { locationOf, scannersOf } from '../../../features/presence/scanners.js';
import { type Route, route } from '../../../features/route.js';
import type { Site } from '../../../features/site.js';
import { completeObservation } from '../../../model/draft.js';
import type { Entity } from '../../../model/entity.js';
import { InputError } from '../../../model/errors.js';
import { scannerEntity } from '../../../model/presence.js';
import { Nullable } from '../../../model/schema.js';
import { MINUTE } from '../../../model/time.js';
import { submissionOf } from '../../../store/observation-log.js';
import { Reply } from '../compat.js';
import { Amount, deviceIdOf, view } from './values.js';

const Labels = Type.Object({
  name: Optional(Nullable(Type.String({ maxLength: 100 }))),
  location: Optional(Nullable(Type.String({ maxLength: 200 }))),
});
const Registration = Type.Object({
  device_id: Type.String({ minLength: 1, maxLength: 50 }),
  ...Labels.properties,
});

const editedAt = ({ attributes }: Entity): number => Date.parse(attributes?.editedAt as string) || 0;
const isActive = (scanner: Entity): boolean =>
  scanner.attributes?.active !== false || (scanner.lastSeen ?? 0) > editedAt(scanner);

export function deviceRoutes({ store, presence: { counts } }: Site): Route[] {
  const iso = (time: number | null): string | null => (time === null ? null : counts.zone.isoString(time));
  const summaryOf = (scanner: Entity): object => ({
    device_id: deviceIdOf(scanner.id),
    name: scanner.name,
    location: locationOf(scanner) ?? null,
    is_active: isActive(scanner),
    last_seen: iso(scanner.lastSeen),
  });
  const deviceOf = (scanner: Entity): object => ({
    id: parseInt(hash('sha256', scanner.id).slice(0, 12), 16),
    ...summaryOf(scanner),
    created_at: iso(scanner.firstSeen),
    updated_at: iso(Math.max(scanner.firstSeen, scanner.lastSeen ?? 0, editedAt(scanner))),
  });

  function find(id: string): Entity {
    const scanner = store.entities.get(scannerEntity(id));
    if (scanner) return scanner;
    throw new InputError('not_found', 'Device no encontrado');
  }

  async function edit(
    entity: string,
    active: boolean,
    { name, location }: Static<typeof Labels> = {},
  ): Promise<object> {
    const time = Date.now();
    const attributes = {
      active,
      editedAt: new Date(time).toISOString(),
      ...(location != null && { location }),
    };
    const draft = { kind: 'identity', entity, secondHand: true, attributes, ...(name && { name }) };
    await store.observations.add([
      submissionOf(completeObservation(draft, { time, source: { protocol: 'presence' } }, 'body')),
    ]);
    if (name) await store.entities.changeProfile(entity, { alias: null });
    return deviceOf(find(deviceIdOf(entity)));
  }

  const read = { method: 'get', role: 'viewer', reply: Reply } as const;
  const write = { method: 'post', role: 'operator', reply: Reply } as const;
  return [
    view(
      '/devices',
      'List the scanners',
      { active_only: Type.Boolean({ default: false }) },
      ({ active_only }) =>
        scannersOf(store)
          .filter((scanner) => !active_only || isActive(scanner))
          .sort((a, b) => b.firstSeen - a.firstSeen)
          .map(deviceOf),
    ),
    view(
      '/devices/active',
      'List those heard lately',
      { threshold_minutes: Amount(60) },
      ({ threshold_minutes }) =>
        scannersOf(store)
          .filter(({ lastSeen }) => (lastSeen ?? 0) >= Date.now() - threshold_minutes * MINUTE)
          .sort((a, b) => b.lastSeen! - a.lastSeen!)
          .map(deviceOf),
    ),
    route(
      {
        ...write,
        path: '/api/v1/devices/register',
        summary: 'Add a scanner',
        scope: 'scanner',
        body: Registration,
      },
      ({ body }) => {
        const known = store.entities.get(scannerEntity(body.device_id));
        return known ? deviceOf(known) : edit(scannerEntity(body.device_id), true, body);
      },
    ),
    route({ ...read, path: '/api/v1/devices/{id}', summary: 'Get a scanner' }, ({ params }) =>
      deviceOf(find(params.id)),
    ),
    route(
      { ...write, method: 'put', path: '/api/v1/devices/{id}', summary: 'Change a scanner', body: Labels },
      ({ params, body }) => edit(find(params.id).id, isActive(find(params.id)), body),
    ),
    route({ ...write, path: '/api/v1/devices/{id}/activate', summary: 'Mark it active' }, ({ params }) =>
      edit(find(params.id).id, true),
    ),
    route({ ...write, path: '/api/v1/devices/{id}/deactivate', summary: 'Mark it inactive' }, ({ params }) =>
      edit(find(params.id).id, false),
    ),
    route(
      { ...read, path: '/api/v1/devices/{id}/stats', summary: "Count a scanner's detections" },
      async ({ params }) => {
        const scanner = find(params.id);
        const { detections, first, last } = await counts.extent({ scanner: scanner.id });
        return {
          ...summaryOf(scanner),
          registered_at: iso(scanner.firstSeen),
          total_detections: detections,
          first_detection: iso(first),
          last_detection: iso(last),
        };
      },
    ),
  ];
}
