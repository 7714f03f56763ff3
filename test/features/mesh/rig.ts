import { METRES_PER_DEGREE } from '../../../runtime/model/geo.js';
import { observation } from '../../support/site.js';

/** The id of the MeshCore node whose key starts with these digits. */
export const id = (start) => `meshcore:${start.padEnd(64, '0')}`;

/** Kilometres east and north of a point on the equator. */
export const at = (east, north = 0) => ({
  lat: 1 + (1000 * north) / METRES_PER_DEGREE,
  lon: 1 + (1000 * east) / METRES_PER_DEGREE,
});

export const advertOf = (start, place?, role = 'repeater', rest = {}) => [
  observation({ kind: 'identity', entity: id(start), role, ...rest }),
  ...(place ? [observation({ kind: 'position', entity: id(start), ...place, ...rest })] : []),
];

let packets = 0;

/** A new packet, unless `rest` names one, as the observer EE heard it. */
export const heard = (path, rest = {}) =>
  observation({
    kind: 'sighting',
    receiver: id('EE'),
    packet: `packet-${++packets}`,
    path,
    hops: path.length,
    ...rest,
  });

/** Three repeaters in a row, 10 km apart, and then the observer. */
export const chain = (rest = {}) =>
  ['A1', 'B1', 'C1', 'EE'].flatMap((start, index) => advertOf(start, at(10 * index), 'repeater', rest));

export const short = (entity) => entity.split(':')[1].replace(/(00)+$/, '');

/** Such as `A1 B1? - EE`: sure, a guess, unknown, sure. */
export const told = ({ points }) =>
  points
    .map(({ certainty, entity, prefix }) =>
      certainty === 'sure' ? short(entity) : certainty === 'guess' ? `${prefix}?` : '-',
    )
    .join(' ');

export const linksIn = (mesh) =>
  mesh
    .links()
    .map(({ a, b, forward, backward }) => `${short(a)} ${short(b)} ${forward}/${backward}`)
    .sort();
