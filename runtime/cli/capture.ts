import { type Command, Option } from 'commander';
import { brokerOption, parseCount, parseDuration } from './captures/arguments.js';
import type { CaptureOptions } from './captures/recording.js';

export function addCaptureCommand(program: Command): void {
  program
    .command('capture')
    .description('record MQTT topics or a radio to a capture file')
    .argument('[topics...]', "topic filters, such as 'msh/#'")
    .addOption(brokerOption())
    .addOption(
      new Option('--radio <protocol:address>', 'record a radio, such as meshtastic:/dev/ttyUSB0').conflicts(
        'broker',
      ),
    )
    .option('-o, --output <file>', 'where to write, or - for standard output', '-')
    .option('--force', 'replace the file if it exists')
    .option('--count <n>', 'stop after this many messages', parseCount)
    .option('--duration <time>', 'stop after this long, such as 30s, 10m or 2h', parseDuration)
    .action(async (topics: string[], options: CaptureOptions) => {
      const { recordCapture } = await import('./captures/recording.js');
      await recordCapture(topics, options);
    });
}
