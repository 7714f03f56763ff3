// What a radio tells of itself and of its contacts.
import { SECOND } from '../../../model/time.js';
import { entityOfKey } from '../address.js';
import type { Contact, DeviceInfo, SelfInfo } from './events.js';
import { advertFacts, advertised, label, ROLES } from '../advert-facts.js';
import { entityOf, type Fact } from '../fact.js';

export function contactFacts(contact: Contact, justHeard: boolean, now: number): Fact[] {
  const { public_key: key, type: role, adv_name: name, adv_lat: lat, adv_lon: lon, lastmod } = contact;
  const history = justHeard ? {} : { secondHand: true, time: Math.min(lastmod * SECOND || now, now) };
  return advertFacts({ key, timestamp: contact.last_advert, role, name, lat, lon }).map((fact) => ({
    ...fact,
    body: { ...fact.body, ...history },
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
