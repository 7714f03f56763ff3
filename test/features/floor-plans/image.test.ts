import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { inspectImage } from '../../../runtime/features/floor-plans/image.js';
import { InputError } from '../../../runtime/model/errors.js';
import { holds } from '../../support/property.js';

const fixture = (name) => readFileSync(new URL(`../../fixtures/floor-plans/${name}`, import.meta.url));
const SAMPLES = {
  'rooms.png': { format: 'png', widthPx: 400, heightPx: 240 },
  'baseline.jpg': { format: 'jpeg', widthPx: 40, heightPx: 24 },
  'lossy.webp': { format: 'webp', widthPx: 40, heightPx: 24 },
  'lossless.webp': { format: 'webp', widthPx: 40, heightPx: 24 },
  'extended.webp': { format: 'webp', widthPx: 40, heightPx: 24 },
};

/** A JPEG as a camera writes it, with EXIF data in either byte order. */
function photograph(order, orientation) {
  const tiff = {
    II: `49492a0008000000010012010300010000000${orientation}000000`,
    MM: `4d4d002a0000000800010112000300000001000${orientation}0000`,
  }[order];
  const exif = Buffer.from(`ffe1001e457869660000${tiff}`, 'hex');
  const jpeg = fixture('baseline.jpg');
  return Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]);
}

function pngOfSize(width, height) {
  const png = fixture('rooms.png');
  png.writeUInt32BE(width, 16);
  png.writeUInt32BE(height, 20);
  return png;
}

describe('floor plan images', () => {
  const files = [...Object.keys(SAMPLES).map(fixture), photograph('MM', 6)];

  it('reads the format and size of each kind', () => {
    for (const [name, expected] of Object.entries(SAMPLES))
      assert.deepEqual(inspectImage(fixture(name)), expected, name);
  });

  it('gives the size of a photograph as it is shown', () => {
    for (const order of ['II', 'MM']) {
      assert.deepEqual(
        [1, 3, 6, 8].map((turn) => inspectImage(photograph(order, turn)).widthPx),
        [40, 40, 24, 24],
      );
    }
  });

  it('says what to do with other files', () => {
    for (const [content, advice] of [
      ['%PDF-1.7\n', /a PDF\. Export the page as PNG/],
      [
        '\ufeff<?xml version="1.0"?>\n<svg xmlns="http://www.w3.org/2000/svg"/>',
        /an SVG drawing\. Export it as PNG/,
      ],
      ['\0\0\0\x18ftypheic', /HEIC photograph\. Export it as JPEG/],
      ['GIF89a', /not a PNG, JPEG or WebP/],
    ] as const) {
      assert.throws(() => inspectImage(Buffer.from(content)), advice);
    }
  });

  it('limits the pixels', () => {
    assert.equal(inspectImage(pngOfSize(10_000, 2500)).widthPx, 10_000);
    assert.throws(() => inspectImage(pngOfSize(10_001, 10)), /10001 × 10 pixels\. Shrink it/);
    assert.throws(() => inspectImage(pngOfSize(5001, 5000)), /25 megapixels/);
  });

  it('refuses any file that is cut short', () => {
    holds(
      fc.property(fc.constantFrom(...files), fc.nat(), (file, length) => {
        assert.throws(() => inspectImage(file.subarray(0, length % (file.length - 4))), InputError);
      }),
    );
  });

  it('gives a size within the limits or an InputError, whatever is damaged', () => {
    const damage = fc.array(fc.tuple(fc.nat(200), fc.nat(255)), { maxLength: 8 });
    holds(
      fc.property(fc.constantFrom(...files), damage, (original, changes) => {
        const file = Buffer.from(original);
        for (const [at, byte] of changes) file[at] = byte;
        let image;
        try {
          image = inspectImage(file);
        } catch (error) {
          return error instanceof InputError;
        }
        return [image.widthPx, image.heightPx].every((side) => side >= 1 && side <= 10_000);
      }),
      2000,
    );
  });
});
