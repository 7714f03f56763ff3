// The service behind the FAA's list of Remote ID declarations. The FAA does not document it.
import type { Declaration } from '../../model/api/aircraft-registry.js';
import { fetchBytes } from '../../support/outside-service.js';

export const FAA_URL = 'https://uasdoc.faa.gov/api/v1/serialNumbers';

const MAX_ITEMS = 8;
const MAX_TEXT_LENGTH = 120;
const REQUEST = {
  timeoutS: 10,
  maxBytes: 256 * 1024,
  headers: { accept: 'application/json', client: 'external' },
};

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
  const declarations = readDeclarations(String(await fetchBytes(url, REQUEST)));
  if (declarations) return declarations;
  throw new Error(`${url.origin} did not answer with a list of declarations. Check the address`);
}
