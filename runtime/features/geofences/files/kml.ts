import { InputError } from '../../../model/errors.js';
import { type Feature, type Part, type Position, positionOf, quoted, unusable } from './feature.js';
import { childText, findAll, type XmlElement } from './xml.js';

const GEOMETRIES = ['Polygon', 'LinearRing', 'LineString', 'Point', 'Track'];
const PICTURES = ['GroundOverlay', 'ScreenOverlay', 'PhotoOverlay'];

/** Gives the features of a linked file, or undefined if that is not at hand. */
type Follow = (href: string) => Feature[] | undefined;

function coordinatesOf(element: XmlElement): Position[] {
  // Spaces around the commas break the standard, but Google Earth takes them.
  const text = (childText(element, 'coordinates') ?? '').replace(/\s+/g, ' ').replace(/ ?, ?/g, ',');
  return (text.match(/\S+/g) ?? []).map((tuple) => {
    const numbers = tuple.replace(/,$/, '').split(',');
    if (numbers.length <= 3) return positionOf(numbers);
    throw new InputError(
      'bad_coordinates',
      `${quoted(tuple)} is not lon,lat or lon,lat,height: use decimal points, and spaces between positions`,
    );
  });
}

function partsOf(element: XmlElement): Part[] {
  const rings = (boundary: string): Position[][] =>
    findAll(element, boundary)
      .flatMap((each) => findAll(each, 'LinearRing'))
      .map(coordinatesOf);
  switch (element.name) {
    case 'Polygon': {
      const outer = rings('outerBoundaryIs');
      if (outer.length !== 1)
        throw new InputError(
          'bad_coordinates',
          `A Polygon has ${outer.length} outer boundaries instead of one`,
        );
      const holes = rings('innerBoundaryIs').filter((ring) => ring.length > 0);
      return [{ type: 'Polygon', coordinates: [...outer, ...holes] }];
    }
    case 'LinearRing':
      return [{ type: 'Polygon', coordinates: [coordinatesOf(element)] }];
    case 'LineString':
      return [{ type: 'LineString', coordinates: coordinatesOf(element) }];
    case 'Track': {
      const coordinates = findAll(element, 'coord')
        .filter(({ text }) => text)
        .map(({ text }) => positionOf(text.split(/[\s,]+/)));
      return [{ type: 'LineString', coordinates }];
    }
    default:
      return coordinatesOf(element).map((coordinates) => ({ type: 'Point', coordinates }));
  }
}

function placemarkOf(placemark: XmlElement): Feature {
  const name = childText(placemark, 'name');
  const geometries = findAll(placemark, ...GEOMETRIES);
  if (geometries.length === 0 && childText(placemark, 'address'))
    return unusable(
      name,
      'address_only',
      'It has an address but no coordinates: open the file in Google Earth and save it again',
    );
  const data = findAll(placemark, 'Data', 'SimpleData').map(
    (each) => [each.attributes.name ?? '', childText(each, 'value') ?? each.text] as const,
  );
  return {
    properties: { name, ...Object.fromEntries(data), ...(name && { name }) },
    parts: () => geometries.flatMap(partsOf),
  };
}

function linkedFrom(link: XmlElement, follow?: Follow): Feature[] {
  const href = findAll(link, 'href')[0]?.text ?? '';
  // The address stays out of the reason, since it may hold a key.
  const reason =
    'It only links to another file, and nothing is fetched. ' +
    'Import that file; in My Maps, export without "Keep data up to date"';
  return follow?.(href) ?? [unusable(childText(link, 'name'), 'network_link', reason)];
}

export function readKml(root: XmlElement, follow?: Follow): Feature[] {
  // Wrapped, since a copied piece may have a Placemark as its root.
  const elements = findAll({ ...root, children: [root] }, 'Placemark', 'NetworkLink', ...PICTURES);
  return elements.flatMap((element) => {
    if (element.name === 'Placemark') return placemarkOf(element);
    if (element.name === 'NetworkLink') return linkedFrom(element, follow);
    return unusable(childText(element, 'name'), 'unsupported_shape', 'It is a picture, not a shape');
  });
}
