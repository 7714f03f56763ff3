import { existsSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { writeWhole } from '../../support/write-whole.js';

// The switch is a file, so that another process can work it without the database and without a restart.
const fileIn = (folder: string): string => join(folder, 'firewall-off');

export const isFirewallOff = (folder: string): boolean => existsSync(fileIn(folder));

/** Suspends the rules, bans and country rules of the site in `folder`, whether its gateway runs or not. */
export function switchFirewallOff(folder: string): Promise<void> {
  return writeWhole(fileIn(folder), 'The firewall is off while this file exists.\n');
}

export function switchFirewallOn(folder: string): Promise<void> {
  return rm(fileIn(folder), { force: true });
}
