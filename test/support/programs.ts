import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Taken first where they are installed. The shell is Chromium without its windows, and needs a third less work. */
const LIGHTER = { chromium: ['chromium-headless-shell'] };

export function findProgram(name) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/usr/local/sbin'];
  return [...(LIGHTER[name] ?? []), name]
    .flatMap((program) => folders.map((folder) => join(folder, program)))
    .find((path) => {
      try {
        accessSync(path, constants.X_OK);
        return true;
      } catch {
        return false;
      }
    });
}

/** Call inside `describe`. Skips the suite, saying why, when a program is missing; under CI it fails instead. */
export function needsPrograms(...names) {
  before(function () {
    const missing = names.filter((name) => !findProgram(name)).join(', ');
    if (!missing) return;
    if (process.env.CI) throw new Error(`Not installed: ${missing}`);
    console.log(`    (skipped: ${missing} not installed)`);
    this.skip();
  });
}
