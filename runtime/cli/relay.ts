import type { Command } from 'commander';
import { RelayOptions } from '../relay/options.js';
import { reachableHost } from './addresses.js';
import { expandPath, flagsOf, loadEnvFile, readOptions } from './flags.js';

async function run(flags: Record<string, unknown>): Promise<void> {
  loadEnvFile('.env');
  const options = readOptions(RelayOptions, 'FIELDSTATION_RELAY', flags, process.env);
  const data = expandPath(options.data);
  const { startRelay } = await import('../relay/relay.js');
  const relay = await startRelay({ ...options, data }, console);
  const signalled = new Promise((stop) => process.on('SIGINT', stop).on('SIGTERM', stop));
  const url = `${options.tlsCert ? 'https' : 'http'}://${reachableHost(options.host)}:${relay.port}`;
  console.log(
    [
      'The relay is running.',
      `  Stations   fieldstation start --cloud ${url}`,
      `  API        ${url}/api/stations`,
      `  Data       ${data}`,
      ...(relay.newToken
        ? ['', "This is the owner's bearer token. It is shown only now.", `  Token      ${relay.newToken}`]
        : []),
    ].join('\n'),
  );
  await signalled;
  await relay.stop();
}

export function addRelayCommand(program: Command): void {
  const command = program
    .command('relay')
    .description('Run a cloud end that stations link to')
    .addHelpText(
      'after',
      '\nEach flag is also FIELDSTATION_RELAY_<NAME> in the environment or in .env, which suits secrets better.',
    )
    .action(run);
  flagsOf(RelayOptions).forEach((flag) => command.addOption(flag));
}
