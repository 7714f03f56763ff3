import type { Reader, Response } from 'mmdb-lib';
import type { CountryFile } from '../../model/api/firewall.js';
import { InputError } from '../../model/errors.js';

const METADATA_MARKER = Buffer.from('\xab\xcd\xefMaxMind.com', 'latin1');
const MAX_METADATA_BYTES = 128 * 1024;
const SEPARATOR_BYTES = 16;
/** How many of its networks are read to learn whether a file names countries. */
const SAMPLES = 4096;

/** GeoLite2 and DB-IP nest the code. IPinfo has it flat: in `country_code`, or in older files in `country`. */
interface Entry {
  country?: string | { iso_code?: unknown };
  country_code?: unknown;
  registered_country?: { iso_code?: unknown };
}

function codeIn(entry: Entry | null): string | undefined {
  const { country, country_code, registered_country } = entry ?? {};
  return [
    country_code,
    typeof country === 'object' ? country?.iso_code : country,
    registered_country?.iso_code,
  ]
    .find((code): code is string => typeof code === 'string' && /^[a-z]{2}$/i.test(code))
    ?.toUpperCase();
}

const damaged = (): InputError => new InputError('invalid', 'The MMDB file is damaged; download it again');

async function readerOf(bytes: Buffer): Promise<Reader<Response>> {
  if (!bytes.subarray(-MAX_METADATA_BYTES).includes(METADATA_MARKER)) {
    throw new InputError(
      'invalid',
      'This is not an MMDB file, or its end is cut off. Download the MMDB edition of a country database',
    );
  }
  const mmdb = await import('mmdb-lib');
  try {
    const reader = new mmdb.Reader(bytes);
    const { searchTreeSize } = reader.metadata;
    const separator = bytes.subarray(searchTreeSize, searchTreeSize + SEPARATOR_BYTES);
    if (separator.equals(Buffer.alloc(SEPARATOR_BYTES))) return reader;
  } catch {
    // The reader's own words are about offsets and type numbers.
  }
  throw damaged();
}

/** A MaxMind DB file that tells the country of an address. */
export class CountryDatabase {
  readonly file: CountryFile;

  private constructor(
    private readonly reader: Reader<Response>,
    bytes: number,
  ) {
    const { databaseType, buildEpoch } = reader.metadata;
    const builtAt = Math.max(0, buildEpoch.getTime() || 0);
    this.file = { type: String(databaseType).slice(0, 100), builtAt, bytes };
  }

  static async open(bytes: Buffer): Promise<CountryDatabase> {
    return new CountryDatabase(await readerOf(bytes), bytes.length);
  }

  countryOf(address: string): string | undefined {
    if (address.includes(':') && this.reader.metadata.ipVersion === 4) return undefined;
    try {
      return codeIn(this.reader.get(address) as Entry | null);
    } catch {
      return undefined;
    }
  }

  /** Throws unless its first IPv4 networks can be read and one of them has a country. */
  check(): void {
    let found = false;
    for (let start = 0, read = 0; start < 2 ** 32 && read < SAMPLES; read++) {
      const [entry, prefix] = this.networkAt(start);
      found ||= codeIn(entry) !== undefined;
      start += 2 ** (32 - prefix);
    }
    if (!found)
      throw new InputError(
        'invalid',
        `This ${this.file.type} file names no countries; get a country database`,
      );
  }

  private networkAt(start: number): [Entry | null, number] {
    const address = [24, 16, 8, 0].map((shift) => (start >>> shift) & 0xff).join('.');
    try {
      return this.reader.getWithPrefixLength(address) as [Entry | null, number];
    } catch {
      throw damaged();
    }
  }
}
