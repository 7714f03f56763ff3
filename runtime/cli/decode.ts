import { type Command, Option } from 'commander';
import { collect, parseTime } from './captures/arguments.js';
import type { DecodeOptions } from './captures/decoding.js';
import { PROTOCOLS } from './captures/protocols.js';

export function addDecodeCommand(program: Command): void {
  program
    .command('decode')
    .description('print what each line of a capture file decodes to, as JSON Lines')
    .argument('<file>', 'the capture, or - for standard input')
    .addOption(
      new Option('--protocol <name>', 'what the payloads are')
        .choices(Object.keys(PROTOCOLS))
        .makeOptionMandatory(),
    )
    .option('--key <key>', 'a channel key, URL or #hashtag (repeatable), or a secret for pseudonyms', collect)
    .option('--private-key <key>', "a node's private key, for direct messages (repeatable)", collect)
    .option('--region <name>', 'a MeshCore region to try on transport codes (repeatable)', collect)
    .option(
      '--time <time>',
      'receipt time of lines without one (default: when the file last changed)',
      parseTime,
    )
    .action(async (file: string, options: DecodeOptions) => {
      const { decodeCapture } = await import('./captures/decoding.js');
      await decodeCapture(file, options);
    });
}
