import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import fc from 'fast-check';
import { decodeText, readLines } from '../runtime/support/text.js';
import { holds } from './support/property.js';

const SAVE_AS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
};

/** Each line's text or error code, when the bytes arrive `chunkBytes` at a time. */
async function linesOf(bytes, chunkBytes = 3, maxBytes?) {
  const chunks = [];
  for (let at = 0; at < bytes.length; at += chunkBytes) chunks.push(bytes.subarray(at, at + chunkBytes));
  const lines = [];
  for await (const line of readLines(Readable.from(chunks), maxBytes)) {
    assert.equal(line.number, lines.length + 1);
    lines.push('text' in line ? line.text : line.error.code);
  }
  return lines;
}

describe('text from files', () => {
  for (const [encoding, save] of Object.entries(SAVE_AS))
    it(`reads ${encoding}`, async () => {
      const text = '{°C}\r\n\nҐанок 🌱\rlast';
      assert.equal(decodeText(save(text)), text);
      assert.deepEqual(await linesOf(save(text)), ['{°C}', '', 'Ґанок 🌱', 'last']);
    });

  it('gives the same lines wherever the chunks end', () => {
    const line = fc.string({ unit: fc.constantFrom('a', ' ', 'ї', '🌱', '\u0a0d', '\u2028') });
    const ending = fc.constantFrom('\n', '\r\n', '\r');
    const saver = fc.constantFrom(...Object.values(SAVE_AS));
    return holds(
      fc.asyncProperty(
        fc.array(line),
        ending,
        saver,
        fc.integer({ min: 1, max: 9 }),
        async (rest, end, save, size) => {
          const lines = ['id', ...rest];
          assert.deepEqual(await linesOf(save(lines.join(end) + end), size), lines);
        },
      ),
    );
  });

  it('reads empty and tiny files', async () => {
    assert.equal(decodeText(Buffer.alloc(0)), '');
    assert.deepEqual(await linesOf(Buffer.alloc(0)), []);
    assert.deepEqual(await linesOf(Buffer.from('a')), ['a']);
  });

  it('drops the marks of files that were joined', async () => {
    assert.deepEqual(await linesOf(Buffer.from('\ufeffa\n\ufeffb\n')), ['a', 'b']);
  });

  it('refuses a line that is too long, and goes on', async () => {
    const bytes = Buffer.from(`12345\n123456\n${'x'.repeat(100)}\nend`);
    assert.deepEqual(await linesOf(bytes, 4, 5), ['12345', 'too_large', 'too_large', 'end']);
  });

  it('guesses no code page, and names the line that needs one', async () => {
    const bytes = Buffer.from('unit\n°C\nV', 'latin1');
    assert.deepEqual(await linesOf(bytes), ['unit', 'bad_encoding', 'V']);
    assert.throws(() => decodeText(bytes), { code: 'bad_encoding', message: /^Line 2 .* as UTF-8$/ });
  });

  it('refuses UTF-32', async () => {
    const bytes = Buffer.from('fffe000061000000', 'hex');
    assert.throws(() => decodeText(bytes), /UTF-32/);
    await assert.rejects(linesOf(bytes), /UTF-32/);
  });
});
