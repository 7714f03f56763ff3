// Turns an uploaded file into a registry file.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { RegistrySummary } from '../../model/api/aircraft-registry.js';
import { InputError } from '../../model/errors.js';
import { isZip, listZip, unpack } from '../../support/zip.js';
import { DAY_KEYS, MASTER_COLUMNS, type MasterKey, MODEL_COLUMNS } from './columns.js';
import { readFaaTable } from './faa-table.js';
import { modeSKey, nNumberKey, serialKey } from './keys.js';
import { type Limits, megabytes } from './limits.js';
import { Progress } from './progress.js';
import { RegistryWriter } from './registry-writer.js';

export interface ImportJob {
  upload: string;
  target: string;
  /** What the target may take of the disk. */
  roomBytes: number;
  limits: Limits;
  progress: Progress['cells'];
}

interface Source {
  bytes: number;
  read(): AsyncIterable<Buffer>;
}

const [MASTER, MODELS] = ['MASTER.txt', 'ACFTREF.txt'];
const MAX_SKIPPED_SHARE = 0.01;
const MAX_PARTIAL_SHARE = 0.5;

async function sourcesOf({ upload, limits }: ImportJob): Promise<{ master: Source; models?: Source }> {
  const { size } = await stat(upload);
  if (!(await isZip(upload))) return { master: { bytes: size, read: () => createReadStream(upload) } };
  const entries = await listZip(upload, size);
  const [master, models] = [MASTER, MODELS].map((name): Source | undefined => {
    const entry = entries.find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (!entry) return undefined;
    if (entry.bytes > limits.bytes)
      throw new InputError('too_large', `${name} unpacks to more than ${megabytes(limits.bytes)}`);
    if (entry.bytes > limits.expansion * Math.min(size, entry.packedBytes))
      throw new InputError('too_large', `${name} unpacks to more than ${limits.expansion} times its size`);
    return { bytes: entry.bytes, read: () => unpack(upload, entry) };
  });
  if (master) return { master, models };
  throw new InputError(
    'unknown_format',
    `The zip archive holds no ${MASTER}. Upload the FAA's ReleasableAircraft.zip`,
  );
}

function isoDay(cell?: string): string | undefined {
  const day = cell?.replace(/^(\d{4})-?(\d\d)-?(\d\d)$/, '$1-$2-$3');
  return day && !Number.isNaN(Date.parse(day)) ? day : undefined;
}

function tidy(cells: Partial<Record<MasterKey | 'serialKey', string>>, nNumber: string): typeof cells {
  cells.nNumber = nNumberKey(nNumber);
  cells.serialKey = serialKey(cells.serial ?? '') || undefined;
  cells.modeS = modeSKey(cells.modeS ?? cells.modeSOctal?.padStart(8, '0') ?? '');
  for (const key of DAY_KEYS) cells[key] = isoDay(cells[key]);
  return cells;
}

class RegistryBuilder {
  private readonly progress: Progress;

  constructor(
    private readonly job: ImportJob,
    private readonly writer: RegistryWriter,
  ) {
    this.progress = new Progress(job.progress);
  }

  async build(): Promise<RegistrySummary> {
    const { master, models } = await sourcesOf(this.job);
    const totalBytes = master.bytes + (models?.bytes ?? 0);
    this.progress.begin('reading', totalBytes);
    const counts = await this.addAircraft(master);
    await this.addModels(models);
    this.progress.begin('indexing', totalBytes);
    const summary = { ...counts, importedAt: Date.now() };
    await this.writer.finish(summary);
    return summary;
  }

  private async *counted(source: Source): AsyncGenerator<Buffer> {
    for await (const chunk of source.read()) {
      this.progress.throwIfCancelled();
      this.progress.addBytes(chunk.length);
      yield chunk;
    }
  }

  private checkCount(name: string, rows: number): void {
    const limit = this.job.limits.rows;
    if (rows > limit) throw new InputError('too_large', `${name} has more than ${limit} rows`);
  }

  private async addAircraft(source: Source): Promise<Omit<RegistrySummary, 'importedAt'>> {
    const insert = await this.writer.createTable('aircraft');
    let [rows, skippedRows, partialRows] = [0, 0, 0];
    let firstFault: string | undefined;
    let newestActionOn: string | undefined;
    for await (const row of readFaaTable(MASTER, this.counted(source), MASTER_COLUMNS)) {
      this.checkCount(MASTER, rows + skippedRows + 1);
      if ('fault' in row || !row.cells.nNumber) {
        firstFault ??= `line ${row.line} ${'fault' in row ? row.fault : 'has no N-number'}`;
        skippedRows++;
        continue;
      }
      const aircraft = tidy(row.cells, row.cells.nNumber);
      insert(aircraft);
      this.progress.addRow();
      rows++;
      if (row.partial) partialRows++;
      if ((aircraft.lastActionOn ?? '') > (newestActionOn ?? '')) newestActionOn = aircraft.lastActionOn;
    }
    const total = rows + skippedRows;
    if (skippedRows > MAX_SKIPPED_SHARE * total)
      throw new InputError(
        'damaged',
        `${skippedRows} of the ${total} rows of ${MASTER} cannot be read: ${firstFault}`,
      );
    if (partialRows > MAX_PARTIAL_SHARE * rows)
      throw new InputError(
        'damaged',
        `${partialRows} of the ${rows} rows of ${MASTER} have cells missing or reformatted. Upload it as the FAA gave it`,
      );
    if (rows === 0) throw new InputError('cut_short', `${MASTER} has a header, but no aircraft`);
    return { rows, skippedRows, partialRows, newestActionOn };
  }

  private async addModels(source?: Source): Promise<void> {
    const insert = await this.writer.createTable('models');
    if (!source) return;
    let rows = 0;
    for await (const row of readFaaTable(MODELS, this.counted(source), MODEL_COLUMNS)) {
      this.checkCount(MODELS, ++rows);
      if ('cells' in row) insert(row.cells);
    }
  }
}

export function buildRegistry(job: ImportJob): Promise<RegistrySummary> {
  return RegistryWriter.write(job.target, job.roomBytes, (writer) =>
    new RegistryBuilder(job, writer).build(),
  );
}
