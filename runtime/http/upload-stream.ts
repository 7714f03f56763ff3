import type { IncomingMessage, ServerResponse } from 'node:http';
import { finished, type Readable, Transform } from 'node:stream';
import { InputError } from '../model/errors.js';

/** A request's body as it arrives. Its reader may give up at any point, and the reply still reaches the sender. */
export function streamUpload(limit: number, request: IncomingMessage, response: ServerResponse): Readable {
  const tooLarge = new InputError('too_large', `The body is larger than ${limit} bytes`);
  if (Number(request.headers['content-length']) > limit) throw tooLarge;
  let bytes = 0;
  const body = new Transform({
    transform(chunk: Buffer, _encoding, done) {
      bytes += chunk.length;
      done(bytes > limit ? tooLarge : null, chunk);
    },
    flush: (done) => done(bytes > 0 ? null : new InputError('invalid', 'The file is empty')),
  });
  // A browser reads no reply until it has sent everything.
  finished(body, () => request.unpipe(body).resume());
  // Either the sender has gone, or the reply was given without reading on.
  finished(response, () => body.destroy(new InputError('cut_short', 'The upload broke off before its end')));
  return request.pipe(body);
}
