import assert from 'node:assert/strict';
import fc from 'fast-check';
import { LineFramer, MAX_LINE_BYTES } from '../../../runtime/protocols/text/line-framer.js';
import { textRadio } from '../../../runtime/protocols/text/protocol.js';
import { holds } from '../../support/property.js';

describe('the text protocol', () => {
  it('finds the same lines whatever their endings, and wherever reads end', () => {
    const line = fc.string({ unit: 'grapheme', minLength: 1 });
    const ending = fc.constantFrom('\n', '\r\n', '\r', '\n\n');
    holds(
      fc.property(fc.array(fc.tuple(line, ending)), fc.integer({ min: 1, max: 20 }), (lines, step) => {
        const [framer, bytes, found] = [new LineFramer(), Buffer.from(lines.flat().join('')), []];
        for (let at = 0; at < bytes.length; at += step)
          found.push(...framer.push(bytes.subarray(at, at + step)), ...framer.flush());
        assert.deepEqual(
          found.map(String),
          lines.map(([text]) => text),
        );
      }),
    );
  });

  it('hands on an endless line in pieces', () => {
    const pieces = new LineFramer().push(Buffer.alloc(2 * MAX_LINE_BYTES + 1, 'x'));
    assert.deepEqual(
      pieces.map(({ length }) => length),
      [MAX_LINE_BYTES, MAX_LINE_BYTES],
    );
  });

  it('sends one line for each message, and never two', async () => {
    const written = [];
    const session = textRadio.createSession({
      write: (line) => written.push(String(textRadio.frame(line))),
    } as any);
    for (const text of ['on', 'off\n', 'AT\r\n']) await session.send(Buffer.from(text));
    await assert.rejects(session.send(Buffer.from('name x\nerase')), { code: 'invalid' });
    await assert.rejects(session.send(Buffer.alloc(MAX_LINE_BYTES + 1, 'x')), { code: 'too_large' });
    assert.deepEqual(written, ['on\n', 'off\n', 'AT\r\n']);
  });
});
