// A running gateway holds the database, so `fieldstation user` leaves its request in the data folder. Whoever can
// write there can change the flows too, so this grants nothing new, and it opens no port.
import { randomUUID } from 'node:crypto';
import { unwatchFile, watchFile } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import type { Account } from '../../model/api/accounts.js';
import { InputError, messageOf } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { writeWhole } from '../../support/write-whole.js';
import type { Site } from '../site.js';
import { checkRecovery, recordRecoveries, recover, type Recovery } from './recovery.js';

const LOOK_EVERY_MS = SECOND;
const ANSWER_WITHIN_MS = 20 * SECOND;

interface Request {
  id: string;
  recovery: Recovery;
}

interface Answer {
  id: string;
  users?: Account[];
  problem?: string;
}

const requestIn = (folder: string): string => join(folder, 'user-request.json');
const answerIn = (folder: string): string => join(folder, 'user-answer.json');

const readIfWhole = <Content>(path: string): Promise<Content | undefined> =>
  readFile(path, 'utf8')
    .then((text) => JSON.parse(text) as Content)
    .catch(() => undefined);

export async function askGateway(folder: string, recovery: Recovery): Promise<Account[]> {
  const id = randomUUID();
  await writeWhole(requestIn(folder), JSON.stringify({ id, recovery }));
  for (const end = performance.now() + ANSWER_WITHIN_MS; performance.now() < end; await pause(50)) {
    const answer = await readIfWhole<Answer>(answerIn(folder));
    if (answer?.id !== id) continue;
    await rm(answerIn(folder), { force: true });
    if (answer.users) return answer.users;
    throw new InputError('refused', answer.problem!);
  }
  await rm(requestIn(folder), { force: true });
  throw new InputError('unavailable', 'The running gateway does not answer. Try again, or stop it first');
}

export class RecoveryInbox {
  private answering = Promise.resolve();

  constructor(private readonly site: Site) {}

  async start(): Promise<void> {
    await recordRecoveries(this.site);
    // Watching the folder instead would wake us for every write to the database.
    watchFile(requestIn(this.site.options.folder), { interval: LOOK_EVERY_MS, persistent: false }, this.look);
  }

  stop(): Promise<void> {
    unwatchFile(requestIn(this.site.options.folder), this.look);
    return this.answering;
  }

  private readonly look = (): void => {
    this.answering = this.answering
      .then(() => this.answer())
      .catch((error) =>
        this.site.options.log.warn(`Cannot answer \`fieldstation user\`: ${messageOf(error)}`),
      );
  };

  private async answer(): Promise<void> {
    const { folder } = this.site.options;
    const request = await readIfWhole<Request>(requestIn(folder));
    if (!request) return;
    await rm(requestIn(folder), { force: true });
    const answer: Answer = { id: request.id };
    try {
      answer.users = await recover(this.site, checkRecovery(request.recovery, 'request'));
      await recordRecoveries(this.site);
    } catch (error) {
      answer.problem = messageOf(error);
    }
    await writeWhole(answerIn(folder), JSON.stringify(answer));
  }
}
