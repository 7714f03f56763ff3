import type { Command } from 'commander';
import { brokerOption, parseDuration, parseSpeed } from './captures/arguments.js';
import type { ReplayOptions } from './captures/playback.js';

export function addReplayCommand(program: Command): void {
  program
    .command('replay')
    .description('publish a capture file to an MQTT broker')
    .argument('<file>', 'the capture, or - for standard input')
    .addOption(brokerOption())
    .option('--speed <factor>', 'how many times faster than it was recorded, or "max"', parseSpeed, 1)
    .option(
      '--interval <time>',
      'the gap before a line without a time, such as 500ms (default: none)',
      parseDuration,
    )
    .action(async (file: string, options: ReplayOptions) => {
      const { replayCapture } = await import('./captures/playback.js');
      await replayCapture(file, options);
    });
}
