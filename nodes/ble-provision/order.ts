// Reads which devices a message asks for.
import { Type } from '@sinclair/typebox';
import { NearbyFilter } from '../../runtime/features/provisioning/nearby.js';
import { NewDevice } from '../../runtime/model/api/provisioning.js';
import { InputError } from '../../runtime/model/errors.js';
import { checker, Shape } from '../../runtime/model/schema.js';

const MAX_DEVICES = 1000;

export type Order =
  { devices: NewDevice[] } | ({ nearby: NearbyFilter } & Omit<NewDevice, 'externalId' | 'name'>);

const { location, ssid, password, psk } = NewDevice.properties;
const checkNearby = checker(Shape({ nearby: NearbyFilter, location, ssid, password, psk }));
const checkList = checker(Type.Array(NewDevice, { maxItems: MAX_DEVICES }));
const checkDevice = checker(NewDevice);

const spelledOut = (device: unknown): unknown =>
  typeof device === 'string' ? { externalId: device } : device;

export function orderOf(payload: unknown): Order {
  if (Array.isArray(payload)) return { devices: checkList(payload.map(spelledOut), 'payload') };
  const given = spelledOut(payload);
  if (typeof given !== 'object' || given === null || Buffer.isBuffer(given))
    throw new InputError('invalid', 'The payload must be a device, a list of them, or {"nearby": {}}');
  return 'nearby' in given ? checkNearby(given, 'payload') : { devices: [checkDevice(given, 'payload')] };
}
