// What a radio tells of itself and of its contacts.
import { SECOND } from '../../../model/time.js';
import { entityOfKey } from '../address.js';
import type { Contact, DeviceInfo, SelfInfo } from './events.js';
import { entityOf, type Fact, isPlace } from './fact.js';

const ROLES: Partial<Record<number, string>> = {
  1: 'companion',
  2: 'repeater',
  3: 'room server',
  4: 'sensor',
};
const COMPANION = 1;

const label = (name = ''): string | undefined => (name.trim() ? name : undefined);

function advertised(key: string, type: number, lat: number, lon: number): Fact[] {
  if (!isPlace(lat, lon)) return [];
  // An advert does not say where its position came from. Only companions are carried about.
  const method = type === COMPANION ? 'gps' : 'fixed';
  return [{ body: { kind: 'position', entity: entityOfKey(key), lat, lon, method } }];
}

/** Each advert is stored once, however often the list that remembers it is read. */
export function contactFacts(contact: Contact, justHeard: boolean, now: number): Fact[] {
  const { public_key: key, type, adv_name, adv_lat, adv_lon, last_advert, lastmod } = contact;
  const identity: Fact = {
    body: { kind: 'identity', entity: entityOfKey(key), name: label(adv_name), role: ROLES[type] },
  };
  const history = justHeard ? {} : { secondHand: true, time: Math.min(lastmod * SECOND || now, now) };
  return [identity, ...advertised(key, type, adv_lat, adv_lon)].map(({ body }) => ({
    body: { ...body, ...history },
    key: `advert/${last_advert}/${JSON.stringify(body)}`,
    lasting: true,
  }));
}

export function selfFacts(info: SelfInfo): Fact[] {
  const { public_key: key, adv_type: type } = info;
  const attributes = {
    frequencyMHz: info.radio_freq,
    bandwidthKHz: info.radio_bw,
    spreadingFactor: info.radio_sf,
    codingRate: info.radio_cr,
    txPowerDbm: info.tx_power,
  };
  return [
    {
      body: {
        kind: 'identity',
        entity: entityOfKey(key),
        name: label(info.name),
        role: ROLES[type],
        attributes,
      },
    },
    ...advertised(key, type, info.adv_lat, info.adv_lon),
  ];
}

export function deviceFacts({ model, ver }: DeviceInfo, self: string | undefined): Fact[] {
  if (!self || !label(model)) return [];
  return [{ body: { kind: 'identity', entity: entityOf(self), model, firmware: label(ver) } }];
}
