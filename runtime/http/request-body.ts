import type { IncomingMessage, ServerResponse } from 'node:http';
import { InputError } from '../model/errors.js';
import { parseBoundedJson } from '../support/bounded-json.js';
import { decodeText } from '../support/text.js';
import { streamUpload } from './upload-stream.js';

export const hasBody = ({ headers }: IncomingMessage): boolean =>
  !!headers['transfer-encoding'] || Number(headers['content-length']) > 0;

/** A few kilobytes can unpack to gigabytes, and no client of ours needs it. */
export function refuseCompressed({ headers }: IncomingMessage): void {
  if ((headers['content-encoding'] ?? 'identity').toLowerCase() === 'identity') return;
  throw new InputError('unsupported_media_type', 'Send the body uncompressed, without Content-Encoding');
}

/** Node-RED's parsers pass over a request with this mark, and leave its body as it is. */
export function claimBody(request: IncomingMessage): void {
  Object.assign(request, { _body: true });
}

export async function readBody(
  limit: number,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<Buffer> {
  // An application that embeds Node-RED may have a JSON parser of its own in front.
  if (request.readableEnded && 'body' in request) return Buffer.from(JSON.stringify(request.body) ?? '');
  const chunks: Buffer[] = [];
  for await (const chunk of streamUpload(limit, request, response)) chunks.push(chunk as Buffer);
  return Buffer.concat(chunks);
}

export async function readJsonBody(
  limits: { bytes: number; depth: number },
  request: IncomingMessage,
  response: ServerResponse,
): Promise<unknown> {
  const text = decodeText(await readBody(limits.bytes, request, response));
  try {
    return parseBoundedJson(text, limits.depth);
  } catch (error) {
    // The parser's own message quotes the body, which may hold a password.
    throw error instanceof SyntaxError ? new InputError('malformed', 'The body is not valid JSON') : error;
  }
}
