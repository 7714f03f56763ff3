// What the cloud may know of the site's devices.
import type { Site } from '../../features/site.js';
import { toDevice } from '../../features/station/devices.js';
import type { CloudPermissions } from '../../model/api/cloud.js';
import type { Device } from '../../model/api/station.js';
import type { Entity, Fix } from '../../model/entity.js';
import { InputError } from '../../model/errors.js';
import { checkDepth } from '../../model/limits.js';
import { namespaceOf } from '../../model/observation.js';
import { PASSERS_BY } from '../../model/presence.js';
import { NO_CONSENT, PRIVATE, type Restrictions } from '../../model/restrictions.js';
import { sharedView } from '../../model/shared-state.js';
import { CLOUD_LIMITS } from '../../model/cloud.js';

export type CloudPosition = Omit<Fix, 'time' | 'receivers'> & { timestamp: string };
export type CloudDevice = Device & { network: string; position: CloudPosition | null };

const PSEUDONYM = new RegExp(`(?<![a-z0-9-])${PASSERS_BY}:\\w`);

export const timestampOf = (time: number): string => new Date(time).toISOString();

/** Anywhere in the value: a flow may have put one in any field. */
export const namesPasserBy = (value: unknown): boolean => PSEUDONYM.test(JSON.stringify(value) ?? '');

export function waivedBy({ sharePrivate, shareWithoutConsent }: CloudPermissions): Restrictions {
  return (sharePrivate ? PRIVATE : 0) | (shareWithoutConsent ? NO_CONSENT : 0);
}

export function positionOf({
  lat,
  lon,
  method,
  accuracyM,
  altitudeM,
  speedMps,
  headingDeg,
  time,
}: Fix): CloudPosition {
  return { lat, lon, method, accuracyM, altitudeM, speedMps, headingDeg, timestamp: timestampOf(time) };
}

export function sharedEntity({ store }: Site, id: string, waived: Restrictions): Entity | undefined {
  const record = store.entities.recordOf(id);
  return record && sharedView(record, waived);
}

/** A smart-home device is there from its registration, before it has been heard. */
export function sharedDevice(site: Site, id: string, waived: Restrictions): CloudDevice | undefined {
  const registered = site.station.device(id);
  const record = site.store.entities.recordOf(registered?.id ?? id);
  const entity = record && sharedView(record, waived);
  const device = record ? entity && toDevice(entity) : registered;
  if (!device) return undefined;
  return {
    ...device,
    network: namespaceOf(device.id),
    position: entity?.position ? positionOf(entity.position) : null,
  };
}

export function snapshotOf(site: Site, waived: Restrictions): CloudDevice[] {
  const ids = new Set([...site.station.devices().map(({ id }) => id), ...site.store.entities.ids()]);
  return [...ids]
    .flatMap((id) => sharedDevice(site, id, waived) ?? [])
    .map((device) =>
      namesPasserBy(device.state) ? { ...device, state: withoutPassersBy(device.state) } : device,
    );
}

function withoutPassersBy(state: Device['state']): Device['state'] {
  return Object.fromEntries(Object.entries(state).filter((entry) => !namesPasserBy(entry)));
}

/** A copy of what a flow wants to send, or an `InputError`. */
export function outgoing(value: unknown, subject: string): unknown {
  checkDepth(value);
  let text: string;
  try {
    text = JSON.stringify(value) ?? 'null';
  } catch {
    throw new InputError('invalid', `${subject} holds a value that JSON cannot express, such as a BigInt`);
  }
  const bytes = Buffer.byteLength(text);
  if (bytes > CLOUD_LIMITS.messageBytes)
    throw new InputError(
      'too_large',
      `${subject} has ${bytes} bytes; the limit is ${CLOUD_LIMITS.messageBytes}`,
    );
  if (PSEUDONYM.test(text))
    throw new InputError(
      'forbidden',
      `${subject} holds the pseudonym of a passer-by, which never goes to a cloud`,
    );
  return JSON.parse(text);
}
