import type { Identity, Sighting } from '../../../model/observation.js';
import { BoundedMap } from '../../../support/bounded-map.js';
import type { Context, Detector, When } from '../detector.js';
import { folded } from './message.js';

const PREFIX = 'mac:';

/** The digits of an address or prefix, written with colons, dashes, dots, spaces or nothing. */
export function hexOf(text: string): string | undefined {
  const groups = text.trim().split(/[-:. ]/);
  // Some tools print a byte without its leading zero.
  const isBytes = groups.every(({ length }) => length === 1 || length === 2);
  const hex = groups.map((group) => (isBytes ? group.padStart(2, '0') : group)).join('');
  return /^[0-9a-f]+$/i.test(hex) ? hex.toUpperCase() : undefined;
}

const textsIn = (...values: unknown[]): string[] =>
  values.filter((value): value is string => typeof value === 'string' && value !== '');

export function watchlist(when: When<'watchlist'>, { signals, world }: Context): Detector {
  const { minRssi = -Infinity, maxRssi = Infinity } = when;
  const lists = {
    mac: new Set(when.macs.map(hexOf)),
    oui: new Set(when.ouis.map(hexOf)),
    ssid: new Set(when.ssids.map(folded)),
    channel: new Set(when.channels.map(folded)),
  };
  const criteria = (['mac', 'oui', 'ssid', 'channel'] as const).filter((name) => lists[name].size > 0);
  const needed = when.match === 'all' ? criteria.length : 1;
  const hasWindow = when.minRssi !== undefined || when.maxRssi !== undefined;
  /** What does not change from one sighting of a device to the next. */
  const devices = new BoundedMap<{ mac: boolean; oui: boolean; ssid: boolean; name?: string }>();

  function learn(entity: string, identity?: Identity): NonNullable<ReturnType<typeof devices.get>> {
    const stored = world.entities.identityOf(entity);
    const given = textsIn(identity?.name, identity?.attributes?.ssid);
    const names = given.length > 0 ? given : textsIn(stored?.name, stored?.attributes?.ssid);
    const listed = names.find((name) => lists.ssid.has(folded(name)));
    const hex = hexOf(entity.slice(PREFIX.length)) ?? '';
    const device = {
      mac: lists.mac.has(hex),
      oui: lists.oui.has(hex.slice(0, 6)),
      ssid: listed !== undefined,
      name: listed ?? names[0],
    };
    devices.set(entity, device);
    return device;
  }

  function judge(observation: Sighting | Identity, entity: string): void {
    const isSighting = observation.kind === 'sighting';
    const device = isSighting ? (devices.get(entity) ?? learn(entity)) : learn(entity, observation);
    const { rssi, receiver } = isSighting ? observation : { rssi: undefined, receiver: undefined };
    if (hasWindow && (rssi === undefined || rssi < minRssi || rssi > maxRssi)) return;
    const { id: cause, time, source } = observation;
    const matchedCriteria = criteria.filter((name) =>
      name === 'channel' ? lists.channel.has(folded(source.channel ?? '')) : device[name],
    );
    if (matchedCriteria.length < needed) return;

    const who = device.name ? '{ssid} ({mac})' : '{mac}';
    const template = `Watched device ${who} was seen${receiver ? ' by {receiver}' : ''}${rssi === undefined ? '' : ' at {rssi} dBm'}`;
    const mac = entity.slice(PREFIX.length);
    const data = { matchedCriteria, mac, ssid: device.name, channel: source.channel, rssi, receiver };
    signals.moment({ subject: entity, entity, time, cause, source, template, data }, when.holdS);
  }

  return {
    kinds: ['sighting', 'identity'],
    observe(observation) {
      const { kind, entity } = observation;
      if ((kind === 'sighting' || kind === 'identity') && entity?.startsWith(PREFIX))
        judge(observation, entity);
    },
    forget: (entity) => void devices.delete(entity),
  };
}
