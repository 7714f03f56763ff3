import { type Command, Option } from 'commander';
import { METHODS } from '../model/tracking.js';
import type { TrackOptions } from './tracking/track-files.js';

export function addTrackCommand(program: Command): void {
  program
    .command('track')
    .description('estimate positions from the signal strengths in a CSV file, and print them as CSV')
    .requiredOption('--receivers <file>', 'CSV with id, lat and lon')
    .requiredOption(
      '--sightings <file>',
      'CSV with time_ms, target, receiver and rssi, or - for standard input',
    )
    .option(
      '--calibration <dir>',
      'a survey: a folder with sightings.csv and truth.csv, or one file with both',
    )
    .addOption(new Option('--method <name>', 'how to estimate').choices(METHODS).default('filter'))
    .option('--saved', 'print only the estimates that a gateway would save')
    .action(async (options: TrackOptions) => {
      const { trackFiles } = await import('./tracking/track-files.js');
      await trackFiles(options);
    });
}
