// The service behind the FAA's list of Remote ID declarations. The FAA does not document it.
import { get as httpGet, type IncomingMessage } from 'node:http';
import { get as httpsGet } from 'node:https';
import type { Declaration } from '../../model/api/aircraft-registry.js';
import { InputError } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { explainConnectionError } from '../../support/connection-errors.js';

export const FAA_URL = 'https://uasdoc.faa.gov/api/v1/serialNumbers';

const MAX_ITEMS = 8;
const MAX_ANSWER_BYTES = 256 * 1024;
const MAX_TEXT_LENGTH = 120;
const TIMEOUT_S = 10;
const HEADERS = { accept: 'application/json', client: 'external', 'user-agent': 'Fieldstation' };

const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' && value ? value.slice(0, MAX_TEXT_LENGTH) : undefined;

export function readDeclarations(answer: string): Declaration[] | undefined {
  try {
    const { items } = (JSON.parse(answer) as { data: { items: Record<string, unknown>[] } }).data;
    return items.slice(0, MAX_ITEMS).map((item) => ({
      make: textOf(item.makeName),
      model: textOf(item.modelName),
      series: textOf(item.series),
      trackingNumber: textOf(item.trackingNumber),
      status: textOf(item.status),
    }));
  } catch {
    return undefined;
  }
}

async function download(url: URL, signal: AbortSignal): Promise<string> {
  const get = url.protocol === 'https:' ? httpsGet : httpGet;
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    get(url, { headers: HEADERS, agent: false, signal }, resolve).on('error', reject);
  });
  const status = response.statusCode;
  if (status !== 200) {
    response.destroy();
    throw new InputError(
      status === 429 ? 'rate_limited' : 'unavailable',
      `${url.origin} answered HTTP ${status}`,
    );
  }
  let answer = '';
  for await (const text of response.setEncoding('utf8') as AsyncIterable<string>) {
    answer += text;
    if (answer.length > MAX_ANSWER_BYTES)
      throw new InputError('too_large', `${url.origin} answered at too great a length`);
  }
  return answer;
}

/** Follows no redirect, so a serial number goes only to the address that was set. */
export async function fetchDeclarations(address: string, serialNumber: string): Promise<Declaration[]> {
  const url = new URL(address);
  url.search = new URLSearchParams({
    itemsPerPage: String(MAX_ITEMS),
    pageIndex: '0',
    'orderBy[0]': 'updatedAt',
    'orderBy[1]': 'DESC',
    findBy: 'serialNumber',
    serialNumber,
  }).toString();
  const signal = AbortSignal.timeout(TIMEOUT_S * SECOND);
  const answer = await download(url, signal).catch((error: unknown) => {
    if (signal.aborted) throw new Error(`${url.origin} did not answer in ${TIMEOUT_S} seconds`);
    throw explainConnectionError(error, url.origin);
  });
  const declarations = readDeclarations(answer);
  if (declarations) return declarations;
  throw new Error(`${url.origin} did not answer with a list of declarations. Check the address`);
}
