// Judges a file's features as fences.
import { InputError } from '../../../model/errors.js';
import { GeofenceSettings, type ImportPreview, type ImportQuery } from '../../../model/geofence.js';
import { checker } from '../../../model/schema.js';
import { checkFence } from '../check-fence.js';
import { type Feature, numberOf, OpenQuestion, type Part, type Polygon, propertyOf } from './feature.js';
import { MAX_RESULT_BYTES, MAX_SHAPES, megabytes, overLimit } from './limits.js';
import { readFile } from './read-file.js';
import { restoredSettings, SETTINGS_PROPERTY } from './saved-settings.js';
import { areaOf, onGlobe, tidyName, withoutRepeats } from './tidy.js';

type Properties = Feature['properties'];
type Shape = Pick<GeofenceSettings, 'geometry' | 'radiusM'>;
type PointOrLine = Exclude<Part, { type: 'Polygon' }>;

const checkSettings = checker(GeofenceSettings);

function radiusOf(given: unknown, query: ImportQuery, request: string): number {
  const radiusM = given ?? query.radiusM;
  if (radiusM === undefined) throw new OpenQuestion('radiusM', request);
  // A spreadsheet's decimal comma. Before three digits it could also part thousands, and so is refused.
  return numberOf(typeof radiusM === 'string' ? radiusM.replace(/,(?=\d\d?$)/, '.') : radiusM, 'The radius');
}

function shapeOf(part: PointOrLine, properties: Properties, query: ImportQuery): Shape {
  const given = part.radiusM ?? propertyOf(properties, 'radiusM', 'radius_m', 'radius');
  if (part.type === 'Point')
    return {
      geometry: { type: 'Point', coordinates: part.coordinates },
      radiusM: radiusOf(given, query, 'It is a point: give a radius to make it a circle'),
    };
  if (given === undefined && !query.linesAs)
    throw new OpenQuestion('linesAs', 'It is a line: say whether it is the edge of an area or a corridor');
  if (given === undefined && query.linesAs === 'ring') return { geometry: areaOf([[part.coordinates]]) };
  return {
    geometry: { type: 'LineString', coordinates: withoutRepeats(part.coordinates) },
    radiusM: radiusOf(given, query, 'Give the distance that the corridor reaches to each side'),
  };
}

function polygonsIn(parts: Part[]): Polygon[] {
  return parts.filter((part) => part.type === 'Polygon').map((part) => part.coordinates);
}

/** A feature's polygons make one fence, and each of its points and lines another. */
function shapeMakersOf(parts: Part[], properties: Properties, query: ImportQuery): (() => Shape)[] {
  const polygons = polygonsIn(parts);
  const others = parts.filter((part) => part.type !== 'Polygon');
  const makers = others.map((part) => () => shapeOf(part, properties, query));
  return polygons.length > 0 ? [() => ({ geometry: areaOf(polygons) }), ...makers] : makers;
}

class PreviewBuilder {
  readonly fences: ImportPreview['fences'] = [];
  readonly skipped: ImportPreview['skipped'] = [];
  readonly questions = new Set<OpenQuestion['question']>();
  private bytes = 0;

  constructor(private readonly query: ImportQuery) {}

  add(feature: Feature, spareName: string): void {
    const { properties } = feature;
    const givenName = tidyName(propertyOf(properties, 'name', 'title', 'label'));
    const name = givenName || spareName;
    const read = this.unlessSkipped(name, () => {
      const parts = feature.parts().map(onGlobe);
      if (parts.length === 0) throw new InputError('no_geometry', 'It has no point, line or polygon');
      const saved = restoredSettings(
        propertyOf(properties, SETTINGS_PROPERTY) ?? {},
        givenName,
        polygonsIn(parts),
      );
      return { saved, makers: shapeMakersOf(parts, properties, this.query) };
    });
    read?.makers.forEach((makeShape, index) => {
      const numbered = index === 0 ? name : tidyName(name, ` (${index + 1})`);
      const fence = this.unlessSkipped(numbered, () => {
        const settings = checkSettings(
          { name: numbered, ...makeShape(), ...(index === 0 && read.saved) },
          'fence',
        );
        checkFence(settings);
        return settings;
      });
      if (fence) this.keep(fence);
    });
  }

  private keep(fence: GeofenceSettings): void {
    this.bytes += Buffer.byteLength(JSON.stringify([fence]));
    if (this.bytes > MAX_RESULT_BYTES)
      throw overLimit(`${megabytes(MAX_RESULT_BYTES)} of fences, which is about 300,000 corners`);
    this.fences.push(fence);
  }

  private unlessSkipped<Result>(name: string, attempt: () => Result): Result | undefined {
    if (this.fences.length + this.skipped.length >= MAX_SHAPES) throw overLimit(`${MAX_SHAPES} shapes`);
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (error instanceof OpenQuestion) this.questions.add(error.question);
      this.skipped.push({ name, code: error.code, reason: error.message });
      return undefined;
    }
  }
}

export function previewOf(file: Buffer, query: ImportQuery): ImportPreview {
  const { format, features } = readFile(file, query);
  if (features.length > MAX_SHAPES) throw overLimit(`${MAX_SHAPES} shapes`);
  if (features.length === 0) throw new InputError('no_shapes', 'The file holds no shapes');
  const stem = tidyName(query.fileName?.replace(/^.*[\\/]|\.\w+$/g, '')) || 'Fence';
  const builder = new PreviewBuilder(query);
  features.forEach((feature, index) =>
    builder.add(feature, features.length === 1 ? stem : tidyName(stem, ` ${index + 1}`)),
  );
  return { format, fences: builder.fences, skipped: builder.skipped, questions: [...builder.questions] };
}
