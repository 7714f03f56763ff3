import { posix } from 'node:path';
import { unescape } from 'node:querystring';
import { type UnzipFileInfo, unzipSync } from 'fflate';
import { InputError, messageOf } from '../../../model/errors.js';
import { type Feature, quoted } from './feature.js';
import { fileText } from './file-text.js';
import { readKml } from './kml.js';
import { MAX_FILE_BYTES, MAX_KML_FILES, megabytes, overLimit } from './limits.js';
import { parseXml } from './xml.js';

/** macOS adds a `._` twin of each file to an archive. */
const isKml = (path: string): boolean => /\.kml$/i.test(path) && !posix.basename(path).startsWith('._');
const keyOf = (path: string): string => posix.normalize(path.replaceAll('\\', '/')).toLowerCase();

/** fflate keeps no more of an entry than its stated size, so a false size cannot fill the memory. */
function kmlFilesIn(zip: Buffer): Map<string, Uint8Array> {
  let files = 0;
  let bytes = 0;
  const filter = ({ name, size, originalSize }: UnzipFileInfo): boolean => {
    if (!isKml(name)) return false;
    if (++files > MAX_KML_FILES) throw overLimit(`${MAX_KML_FILES} KML files`);
    bytes += Math.max(size, originalSize);
    if (bytes > MAX_FILE_BYTES) throw overLimit(`${megabytes(MAX_FILE_BYTES)} of KML when unpacked`);
    // Packing never makes a file much larger.
    if (size > 2 * originalSize + 64) throw new Error('it states a false size');
    return true;
  };
  try {
    return new Map(Object.entries(unzipSync(zip, { filter })).map(([path, file]) => [keyOf(path), file]));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('malformed', `The zip archive is damaged or has a password: ${messageOf(error)}`);
  }
}

/** Reads each KML file once: `doc.kml`, what that links to, then the rest. */
export function readKmz(zip: Buffer): Feature[] {
  const files = kmlFilesIn(zip);
  if (files.size === 0)
    throw new InputError(
      'unknown_format',
      'The zip archive holds no KML file. Unpack it, and save a shapefile or a workbook as GeoJSON or CSV',
    );
  const done = new Set<string>();
  const read = (path: string, linkedFrom: string[]): Feature[] | undefined => {
    const file = files.get(path);
    if (!file) return undefined;
    if (linkedFrom.includes(path))
      throw new InputError('link_loop', `The links between the KML files lead back to ${quoted(path)}`);
    if (done.has(path)) return [];
    done.add(path);
    return readKml(parseXml(fileText(Buffer.from(file))), (href) =>
      read(keyOf(posix.join(posix.dirname(path), unescape(href))), [...linkedFrom, path]),
    );
  };
  return ['doc.kml', ...files.keys()].flatMap((path) => read(path, []) ?? []);
}
