import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { codeOf, messageOf } from '../../model/errors.js';
import { writeWhole } from '../../support/write-whole.js';
import { CountryDatabase } from './country-database.js';
import { unpackCountryFile } from './country-download.js';

/** The site's country database, if the user has brought one. */
export class Countries {
  database?: CountryDatabase;
  /** Why the stored file cannot be used. */
  fault?: string;
  private readonly path: string;

  constructor(folder: string) {
    this.path = join(folder, 'countries.mmdb');
  }

  async load(): Promise<void> {
    try {
      this.database = await CountryDatabase.open(await readFile(this.path));
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') this.fault = messageOf(error);
    }
  }

  /** `approve` throws to keep the present file. */
  async replace(download: Buffer, approve: (database: CountryDatabase) => void): Promise<void> {
    const bytes = await unpackCountryFile(download);
    const database = await CountryDatabase.open(bytes);
    database.check();
    approve(database);
    await writeWhole(this.path, bytes);
    this.database = database;
    this.fault = undefined;
  }

  async remove(): Promise<void> {
    await rm(this.path, { force: true });
    this.database = this.fault = undefined;
  }
}
