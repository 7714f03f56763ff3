import type { Command } from 'commander';
import { brokerOption, parseCount, parseDuration } from './captures/arguments.js';
import type { CaptureOptions } from './captures/recording.js';

export function addCaptureCommand(program: Command): void {
  program
    .command('capture')
    .description('record MQTT topics to a capture file')
    .argument('<topics...>', "topic filters, such as 'msh/#'")
    .addOption(brokerOption())
    .option('-o, --output <file>', 'where to write, or - for standard output', '-')
    .option('--force', 'replace the file if it exists')
    .option('--count <n>', 'stop after this many messages', parseCount)
    .option('--duration <time>', 'stop after this long, such as 30s, 10m or 2h', parseDuration)
    .action(async (topics: string[], options: CaptureOptions) => {
      const { recordCapture } = await import('./captures/recording.js');
      await recordCapture(topics, options);
    });
}
