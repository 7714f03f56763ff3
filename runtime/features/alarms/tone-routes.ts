import { randomUUID } from 'node:crypto';
import { mkdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { MAX_TONE_BYTES, Tone, TONE_NAMES, type ToneName } from '../../model/api/alarms.js';
import { onlyPage, Page } from '../../model/api/page.js';
import { InputError } from '../../model/errors.js';
import { LocalFile, notFound, type Route, route } from '../route.js';
import type { Site } from '../site.js';

function checkWav(file: Buffer): void {
  const isWav = file.toString('latin1', 0, 4) === 'RIFF' && file.toString('latin1', 8, 12) === 'WAVE';
  if (!isWav)
    throw new InputError(
      'invalid',
      'This is not a WAV file. Export the sound as WAV; renaming it is not enough',
    );
  if (!file.includes('fmt ', 12) || !file.includes('data', 12))
    throw new InputError('invalid', 'The WAV file is cut short: it holds no sound');
}

/** The sounds that users upload for each level and for drones, kept as files in the data folder. */
export function toneRoutes({ options }: Site): Route[] {
  const folder = join(options.folder, 'tones');
  const path = '/tones/{level}';
  const levelOf = (text: string): ToneName =>
    TONE_NAMES.find((level) => level === text) ?? notFound(`level ${text}`);
  const fileOf = (level: string): string => join(folder, `${levelOf(level)}.wav`);
  const describe = (level: ToneName): Promise<Tone | undefined> =>
    stat(fileOf(level)).then(
      ({ size, mtimeMs }) => ({ level, bytes: size, uploadedAt: Math.round(mtimeMs) }),
      () => undefined,
    );

  return [
    route(
      {
        method: 'get',
        path: '/tones',
        summary: 'List the uploaded alarm tones',
        role: 'viewer',
        reply: Page(Tone),
      },
      async () =>
        onlyPage((await Promise.all(TONE_NAMES.map(describe))).filter((tone) => tone !== undefined)),
    ),
    route(
      { method: 'get', path, summary: "Get a level's uploaded tone", role: 'viewer', reply: 'audio/wav' },
      async ({ params: { level } }) =>
        (await describe(levelOf(level)))
          ? new LocalFile(fileOf(level))
          : notFound(`uploaded tone for ${level}`),
    ),
    route(
      {
        method: 'put',
        path,
        summary: "Upload a WAV file as a level's tone",
        role: 'operator',
        upload: MAX_TONE_BYTES,
        reply: Tone,
      },
      async ({ params, file }) => {
        const level = levelOf(params.level);
        checkWav(file);
        const partial = join(folder, `${randomUUID()}.partial`);
        await mkdir(folder, { recursive: true });
        await writeFile(partial, file)
          .then(() => rename(partial, fileOf(level)))
          .finally(() => rm(partial, { force: true }));
        return (await describe(level))!;
      },
    ),
    route(
      { method: 'delete', path, summary: 'Go back to the built-in tone', role: 'operator' },
      ({ params }) => rm(fileOf(params.level), { force: true }),
    ),
  ];
}
