import { type Feature, numberOf, type Part, type Position } from './feature.js';
import { childText, findAll, type XmlElement } from './xml.js';

function positionOf({ attributes }: XmlElement): Position {
  return [numberOf(attributes.lon, 'lon'), numberOf(attributes.lat, 'lat')];
}

function partsOf(element: XmlElement): Part[] {
  if (element.name === 'wpt') return [{ type: 'Point', coordinates: positionOf(element) }];
  // Segments are joined, as a pause or a lost signal starts a new one. Garmin keeps a route's bends as `rpt`.
  const points = findAll(element, 'trkpt', 'rtept').flatMap((point) => [point, ...findAll(point, 'rpt')]);
  return points.length > 0 ? [{ type: 'LineString', coordinates: points.map(positionOf) }] : [];
}

export function readGpx(root: XmlElement): Feature[] {
  return findAll(root, 'wpt', 'rte', 'trk').map((element) => ({
    properties: {
      name: childText(element, 'name'),
      // Garmin's proximity alarm, in metres.
      radius: findAll(element, 'Proximity')[0]?.text,
    },
    parts: () => partsOf(element),
  }));
}
