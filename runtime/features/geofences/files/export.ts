import { setImmediate } from 'node:timers/promises';
import type { GeofenceSettings } from '../../../model/geofence.js';
import type { Polygon, Position } from './feature.js';
import { outlineOf } from './outline.js';
import { SETTINGS_PROPERTY, settingsToSave } from './saved-settings.js';
import { areaOf, tidyName } from './tidy.js';

interface Writer {
  head: string;
  entry(name: string, outline: Polygon[], settings: object): string;
  between: string;
  tail: string;
}

const geojson: Writer = {
  head: '{"type":"FeatureCollection","features":[\n',
  entry: (name, outline, settings) =>
    JSON.stringify({
      type: 'Feature',
      properties: { name, [SETTINGS_PROPERTY]: settings },
      geometry: areaOf(outline),
    }),
  between: ',\n',
  tail: '\n]}\n',
};

const xmlText = (text: string): string => text.replace(/[<>&]/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** Plain ASCII with no markup, which neither XML nor a viewer's HTML can take for anything else. */
function inertJson(value: object): string {
  return JSON.stringify(value).replace(
    /[<>&]|[^ -~]/g,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

function kmlPolygon(rings: Polygon): string {
  const boundary = (ring: Position[], index: number): string => {
    const tag = index === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
    return `<${tag}><LinearRing><coordinates>${ring.join(' ')}</coordinates></LinearRing></${tag}>`;
  };
  return `<Polygon><tessellate>1</tessellate>${rings.map(boundary).join('')}</Polygon>`;
}

const kml: Writer = {
  // The balloon is hidden, since Google Earth would show the name there as HTML.
  head: `<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2">
<Document>
<name>Geofences</name>
<Style id="fence">
  <LineStyle><color>ff1478f0</color><width>2</width></LineStyle>
  <PolyStyle><color>401478f0</color></PolyStyle>
  <BalloonStyle><displayMode>hide</displayMode></BalloonStyle>
</Style>
`,
  entry(name, outline, settings) {
    const polygons = outline.map(kmlPolygon).join('');
    return `<Placemark>
  <name>${xmlText(name)}</name>
  <styleUrl>#fence</styleUrl>
  <ExtendedData><Data name="${SETTINGS_PROPERTY}"><value>${inertJson(settings)}</value></Data></ExtendedData>
  ${outline.length === 1 ? polygons : `<MultiGeometry>${polygons}</MultiGeometry>`}
</Placemark>`;
  },
  between: '\n',
  tail: '\n</Document>\n</kml>\n',
};

const WRITERS = { geojson, kml };

export async function* exportFences(
  fences: GeofenceSettings[],
  format: keyof typeof WRITERS,
): AsyncGenerator<string> {
  const writer = WRITERS[format];
  yield writer.head;
  for (const [index, fence] of fences.entries()) {
    const outline = outlineOf(fence);
    const entry = writer.entry(tidyName(fence.name), outline, settingsToSave(fence, outline));
    yield index === 0 ? entry : writer.between + entry;
    // A fast reader never makes the stream wait, and so would starve everything else.
    await setImmediate();
  }
  yield writer.tail;
}
