#!/usr/bin/env node
import { Command } from 'commander';
import { InputError } from '../model/errors.js';
import { packageVersion } from '../support/paths.js';
import { addCaptureCommand } from './capture.js';
import { addDecodeCommand } from './decode.js';
import { addRelayCommand } from './relay.js';
import { addReplayCommand } from './replay.js';
import { addStartCommand } from './start.js';
import { addTrackCommand } from './track.js';
import { addUserCommand } from './user.js';

const program = new Command('fieldstation')
  .description('A field gateway for mesh radios and sensor networks')
  .version(packageVersion())
  .configureOutput({
    outputError: (text, write) =>
      write(
        `fieldstation: ${text
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' ')}\n`,
      ),
  });
for (const add of [
  addStartCommand,
  addUserCommand,
  addRelayCommand,
  addDecodeCommand,
  addCaptureCommand,
  addReplayCommand,
  addTrackCommand,
])
  add(program);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(`fieldstation: ${error.message}`);
  process.exit(1);
}
