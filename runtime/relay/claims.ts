import { randomBytes, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Optional, type Static, Type } from '@sinclair/typebox';
import { hashToken } from '../features/accounts/tokens.js';
import { notFound } from '../features/route.js';
import type { Claim } from '../model/cloud.js';
import { InputError, messageOf } from '../model/errors.js';
import { checker, Time } from '../model/schema.js';
import { lockExclusively } from '../store/sqlite/lock.js';
import { decodeText } from '../support/text.js';
import { writeWhole } from '../support/write-whole.js';

const FILE = 'claims.json';

const ClaimedStation = Type.Object({
  stationId: Type.String(),
  chipId: Type.String(),
  name: Optional(Type.String()),
  claimedAt: Time,
  codeHash: Type.String(),
  tokenHash: Type.String(),
  /** It has used its token, and so has saved it. Until then its code gets it another. */
  confirmed: Type.Boolean(),
});
export type ClaimedStation = Static<typeof ClaimedStation>;

const Saved = Type.Object({ ownerHash: Optional(Type.String()), stations: Type.Array(ClaimedStation) });
type Saved = Static<typeof Saved>;
const checkSaved = checker(Saved);

export const newToken = (): string => randomBytes(24).toString('hex');

/** Stations are told apart by their whole code, so one that borrows another's chip id is just another station. */
export const hashCode = ({ chipId, claimSecret }: Claim): string =>
  hashToken(JSON.stringify([chipId, claimSecret]));

function stationIn({ stations }: Saved, id: string): ClaimedStation {
  return stations.find(({ stationId }) => stationId === id) ?? notFound('such station');
}

async function readSaved(path: string): Promise<Saved> {
  if (!existsSync(path)) return { stations: [] };
  try {
    return checkSaved(JSON.parse(decodeText(await readFile(path))), FILE);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError('malformed', `${FILE} is not valid JSON; restore it, or remove it and claim again`);
  }
}

/** All that the relay stores. A change counts only once it is on the disk. */
export class Claims {
  private lastChange: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly path: string,
    private saved: Saved,
    private readonly maxStations: number,
    private readonly unlock: () => void,
  ) {}

  static async open(folder: string, maxStations: number): Promise<Claims> {
    const path = join(folder, FILE);
    let unlock: (() => void) | undefined;
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      unlock = lockExclusively(`${path}.lock`);
      return new Claims(path, await readSaved(path), maxStations, unlock);
    } catch (error) {
      unlock?.();
      throw new InputError('data_folder', `Cannot use ${folder}: ${messageOf(error)}`);
    }
  }

  async close(): Promise<void> {
    await this.lastChange;
    this.unlock();
  }

  get ownerHash(): string | undefined {
    return this.saved.ownerHash;
  }

  setOwnerToken(token: string): Promise<void> {
    return this.change((saved) => (saved.ownerHash = hashToken(token)));
  }

  all(): ClaimedStation[] {
    return this.saved.stations;
  }

  get(stationId: string): ClaimedStation {
    return stationIn(this.saved, stationId);
  }

  withCode(codeHash: string): ClaimedStation | undefined {
    return this.all().find((station) => station.codeHash === codeHash);
  }

  withToken(token: string): ClaimedStation | undefined {
    const wanted = hashToken(token);
    return this.all().find((station) => station.tokenHash === wanted);
  }

  /** Returns the new station's id. */
  async add(claim: Claim, token: string): Promise<string> {
    const stationId = randomUUID();
    const codeHash = hashCode(claim);
    await this.change(({ stations }) => {
      if (this.withCode(codeHash)) throw new InputError('conflict', 'This code has been used already');
      if (stations.length >= this.maxStations)
        throw new InputError('limit_reached', `A relay takes ${this.maxStations} stations`);
      const secrets = { codeHash, tokenHash: hashToken(token) };
      stations.push({ stationId, chipId: claim.chipId, claimedAt: Date.now(), ...secrets, confirmed: false });
    });
    return stationId;
  }

  /** Returns a token in place of one that was never used, or nothing if that has been used by now. */
  async reissue(stationId: string): Promise<string | undefined> {
    const token = newToken();
    await this.change((saved) => {
      const station = stationIn(saved, stationId);
      if (!station.confirmed) station.tokenHash = hashToken(token);
    });
    return this.withToken(token) && token;
  }

  update(stationId: string, changes: Partial<Pick<ClaimedStation, 'name' | 'confirmed'>>): Promise<void> {
    return this.change((saved) => Object.assign(stationIn(saved, stationId), changes));
  }

  remove(stationId: string): Promise<void> {
    return this.change((saved) =>
      saved.stations.splice(saved.stations.indexOf(stationIn(saved, stationId)), 1),
    );
  }

  private change(edit: (draft: Saved) => unknown): Promise<void> {
    const written = this.lastChange.then(async () => {
      const draft = structuredClone(this.saved);
      edit(draft);
      await writeWhole(this.path, JSON.stringify(draft, null, 2));
      this.saved = draft;
    });
    this.lastChange = written.catch(() => undefined);
    return written;
  }
}
