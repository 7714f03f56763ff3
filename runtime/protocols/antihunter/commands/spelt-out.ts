// A detector obeys any text on its channel, with or without an `@`, so free text must pass the same guards.
import type { Guard } from '../../../model/command.js';
import { InputError } from '../../../model/errors.js';

/** By its name anywhere, or by its alias where a command may begin: a radio puts the sender's name and `: ` first. */
const spelling = (name: string, alias: string, after: string): string =>
  `(?:${name}|(?<=^|: |@\\S{1,8} )${alias}(?=${after}))`;

const DESTRUCTIVE = Object.entries({
  ERASE_FORCE: 'EF',
  ERASE_CANCEL: 'EC',
  ERASE_REQUEST: 'ER',
  FACTORY_RESET: 'FR',
  AUTOERASE_ENABLE: 'AE1',
  AUTOERASE_DISABLE: 'AE0',
  CONFIG_ERASE_PSK: 'CEP',
}).map(([name, alias]) => ({ name, pattern: new RegExp(spelling(name, alias, ':|$')) }));

/** With the number of fields before the duration. */
const SCANS = (
  [
    ['SCAN_START', '(?:SS|DS)', 1],
    ['RANDOMIZATION_START', 'RS', 1],
    ['PROBE_START', 'PS', 1],
    ['DRONE_START', 'DR', 0],
    ['DEAUTH_START', 'DA', 0],
    ['BASELINE_START', 'BLS', 0],
    ['CIM(?=:)', 'CIM', 0],
  ] as const
).map(([name, alias, skipped]) => ({
  pattern: new RegExp(`${spelling(name, alias, ':(?:\\S| *\\d|.*FOREVER)')}(?=:(.*))`, 'g'),
  skipped,
}));

/** The text's lines as a detector might see them, whichever characters it drops or breaks them at. */
function readingsOf(text: string): string[] {
  return [...text.split(/[^ -~]/), ...text.split(/[\r\n]/), text].map((line) =>
    line
      .replace(/[^ -~]/g, '')
      .replace(/ +/g, ' ')
      .trim(),
  );
}

/** A duration that the firmware reads as 0 has no end either. */
function isEndless(fields: string, skipped: number): boolean {
  return fields.includes('FOREVER') || !/^[1-9]\d{0,4}(:|$)/.test(fields.split(':').slice(skipped).join(':'));
}

export function guardsOfText(text: string): Guard[] {
  const startsEndlessScan = (line: string): boolean =>
    SCANS.some(({ pattern, skipped }) =>
      [...line.matchAll(pattern)].some(([, fields = '']) => isEndless(fields, skipped)),
    );
  return readingsOf(text).some(startsEndlessScan) ? ['allowForever'] : [];
}

/** A text has no typed confirmation and reaches every detector, so no setting lets these through. */
export function checkHarmlessText(text: string): void {
  const lines = readingsOf(text);
  const spelt = DESTRUCTIVE.find(({ pattern }) => lines.some((line) => pattern.test(line)));
  if (!spelt) return;
  throw new InputError(
    'forbidden',
    `An AntiHunter detector could take this text for ${spelt.name}. Reword it, or send that as a command to one detector`,
  );
}
