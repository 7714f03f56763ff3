import { codeOf, InputError } from '../../model/errors.js';
import type { PlanImage } from '../../model/floor-plan.js';

/** A phone must hold the decoded image, at four bytes a pixel. */
const MAX_MEGAPIXELS = 25;
const MAX_SIDE_PX = 10_000;

const JPEG_FRAME_MARKERS = [0xc0, 0xc1, 0xc2];
const JPEG_EXIF_MARKER = 0xe1;
const JPEG_END = Buffer.from([0xff, 0xd9]);
const EXIF_ORIENTATION_TAG = 0x112;

type Size = [width: number, height: number];

const has = (file: Buffer, text: string, at = 0): boolean =>
  file.toString('latin1', at, at + text.length) === text;

function pngSize(file: Buffer): Size | undefined {
  return has(file, 'IHDR', 12) && file.includes('IEND')
    ? [file.readUInt32BE(16), file.readUInt32BE(20)]
    : undefined;
}

/** A phone stores an upright photograph on its side, with a note that browsers obey. */
function isSideways(tiff: Buffer): boolean {
  const read = (at: number, bytes: number): number =>
    at + bytes > tiff.length ? 0 : has(tiff, 'II') ? tiff.readUIntLE(at, bytes) : tiff.readUIntBE(at, bytes);
  const directory = read(4, 4);
  const end = Math.min(tiff.length, directory + 2 + 12 * read(directory, 2));
  for (let entry = directory + 2; entry < end; entry += 12) {
    if (read(entry, 2) === EXIF_ORIENTATION_TAG) return [5, 6, 7, 8].includes(read(entry + 8, 2));
  }
  return false;
}

function jpegSize(file: Buffer): Size | undefined {
  let sideways = false;
  for (let at = 2; file[at] === 0xff;) {
    const marker = file.readUInt8(at + 1);
    if (JPEG_FRAME_MARKERS.includes(marker)) {
      const [height, width] = [file.readUInt16BE(at + 5), file.readUInt16BE(at + 7)];
      if (!file.includes(JPEG_END, at)) return undefined;
      return sideways ? [height, width] : [width, height];
    }
    // A marker may be padded with more bytes of 0xff.
    const next = marker === 0xff ? at + 1 : at + 2 + file.readUInt16BE(at + 2);
    if (marker === JPEG_EXIF_MARKER && has(file, 'Exif\0\0', at + 4))
      sideways = isSideways(file.subarray(at + 10, next));
    at = next;
  }
  return undefined;
}

function webpSize(file: Buffer): Size | undefined {
  if (file.readUInt32LE(4) + 8 > file.length) return undefined;
  if (has(file, 'VP8X', 12)) return [file.readUIntLE(24, 3) + 1, file.readUIntLE(27, 3) + 1];
  if (has(file, 'VP8 ', 12)) return [file.readUInt16LE(26) & 0x3fff, file.readUInt16LE(28) & 0x3fff];
  if (!has(file, 'VP8L', 12)) return undefined;
  const bits = file.readUInt32LE(21);
  return [(bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1];
}

const SIZE_READERS = { png: pngSize, jpeg: jpegSize, webp: webpSize };

function adviceFor(file: Buffer): string {
  const start = file.toString('latin1', 0, 4096);
  if (start.includes('%PDF-'))
    return 'This is a PDF. Export the page as PNG, or take a screenshot of it, and upload that';
  if (start.includes('<svg'))
    return 'This is an SVG drawing. Export it as PNG, or open it in a browser and take a screenshot';
  if (has(file, 'ftyphei', 4)) return 'This is a HEIC photograph. Export it as JPEG, and upload that';
  return 'This is not a PNG, JPEG or WebP image. Export the plan as one; renaming the file is not enough';
}

function formatOf(file: Buffer): PlanImage['format'] {
  if (has(file, '\x89PNG\r\n\x1a\n')) return 'png';
  if (has(file, '\xff\xd8\xff')) return 'jpeg';
  if (has(file, 'RIFF') && has(file, 'WEBP', 8)) return 'webp';
  throw new InputError('invalid', adviceFor(file));
}

function sizeOf(file: Buffer, format: PlanImage['format']): Size | undefined {
  try {
    return SIZE_READERS[format](file);
  } catch (error) {
    if (['ERR_OUT_OF_RANGE', 'ERR_BUFFER_OUT_OF_BOUNDS'].includes(codeOf(error) ?? '')) return undefined;
    throw error;
  }
}

/** The format, and the size as a browser shows it. Only the headers are read: nothing is decoded here. */
export function inspectImage(file: Buffer): PlanImage {
  const format = formatOf(file);
  const [widthPx, heightPx] = sizeOf(file, format) ?? [0, 0];
  if (widthPx === 0 || heightPx === 0)
    throw new InputError(
      'invalid',
      `The ${format.toUpperCase()} file is damaged or cut short. Export it again`,
    );
  if (Math.max(widthPx, heightPx) > MAX_SIDE_PX || widthPx * heightPx > MAX_MEGAPIXELS * 1e6) {
    throw new InputError(
      'too_large',
      `The image is ${widthPx} × ${heightPx} pixels. Shrink it to at most ${MAX_MEGAPIXELS} megapixels and ${MAX_SIDE_PX} pixels a side`,
    );
  }
  return { format, widthPx, heightPx };
}
