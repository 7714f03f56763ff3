import { mkdtempSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import type { Command } from 'commander';
import type { RadioSetup } from '../features/sources/radio-setup.js';
import type { Gateway } from '../host/gateway.js';
import { StartOptions } from '../host/options.js';
import { inUrl, listensEverywhere, reachableHost } from './addresses.js';
import { expandPath, flagsOf, loadEnvFile } from './flags.js';
import { readStartOptions } from './start-options.js';

function dataFolderOf({ data, demo }: StartOptions): string {
  if (data) return expandPath(data);
  if (!demo) return join(homedir(), '.fieldstation');
  const folder = mkdtempSync(join(tmpdir(), 'fieldstation-demo-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Flows from before radios, or ones that a person has changed, may leave a radio out. */
function radioLine({ name }: RadioSetup, { site }: Gateway): string {
  const isUsed = site.sources.statuses().some((source) => source.radio && source.name === name);
  return `  Radio      ${name}${isUsed ? '' : ' (no flow listens to it: add a "field radio in" node)'}`;
}

const NO_CLOUD_NODE = '  Cloud      not linked, as no flow has a cloud node: import the cloud example';

function banner(options: StartOptions, folder: string, radios: RadioSetup[], gateway: Gateway): string {
  const { adminPassword, obstacle } = gateway;
  const host = reachableHost(options.host);
  const external = options.broker && new URL(options.broker);
  const pages = options.tlsCert ? `https://${host}:${options.httpsPort}` : `http://${host}:${options.port}`;
  const mqtts = options.tlsCert ? ` and mqtts://${host}:${options.mqttsPort}` : '';
  return [
    obstacle ?? `Fieldstation is running${options.demo ? ' a simulated site' : ''}.`,
    `  Dashboard  ${pages}/`,
    `  Editor     ${pages}/editor/`,
    `  Broker     ${external ? `${external.protocol}//${external.host}` : `mqtt://${host}:${options.mqttPort}${mqtts}`}`,
    ...radios.map((radio) => radioLine(radio, gateway)),
    ...(options.cloud && !gateway.site.cloud.link ? [NO_CLOUD_NODE] : []),
    `  Data       ${folder}`,
    ...(adminPassword
      ? [
          '',
          'Sign in with these. The password is shown only now.',
          '  User       admin',
          `  Password   ${adminPassword}`,
        ]
      : []),
  ].join('\n');
}

async function startDemoFor({ site }: Gateway, options: StartOptions): Promise<{ stop(): Promise<void> }> {
  const { setUpDemo } = await import('../simulator/demo-setup.js');
  await setUpDemo(site);
  const { setUpDemoShop } = await import('../simulator/presence/demo-setup.js');
  const pastWeek = await setUpDemoShop(site);
  const { startDemo } = await import('../simulator/demo.js');
  const host = listensEverywhere(options.host) ? '127.0.0.1' : inUrl(options.host);
  const url = options.broker ?? `mqtt://${host}:${options.mqttPort}`;
  const devices = await startDemo({ url, username: options.mqttUsername, password: options.mqttPassword });
  return {
    async stop() {
      await pastWeek?.stop();
      await devices.stop();
    },
  };
}

async function start(flags: Record<string, unknown>): Promise<void> {
  loadEnvFile('.env');
  const options = readStartOptions(flags, process.env);
  const { readRadioFlags } = await import('./radio-flag.js');
  const radios = await readRadioFlags(options.radio);
  const folder = dataFolderOf(options);
  // Left alone, V8 lets the heap grow fourfold between collections, which a small board cannot spare.
  setFlagsFromString('--heap-growing-percent=60');
  const { startGateway } = await import('../host/gateway.js');
  const demoRadios = options.demo
    ? await (await import('../simulator/demo-radios.js')).startDemoRadios()
    : undefined;
  const relay =
    options.demo && !options.cloud
      ? await (await import('./demo-relay.js')).startDemoRelay(folder)
      : undefined;
  options.cloud ??= relay?.url;
  const gateway = await startGateway(folder, options, [...radios, ...(demoRadios?.radios ?? [])]);
  // Listening first, so that a signal sent on seeing the banner stops it in good order.
  const signalled = new Promise((stop) => process.on('SIGINT', stop).on('SIGTERM', stop));
  const newDevices = options.demo
    ? (await import('../simulator/ble/demo-devices.js')).startDemoProvisioning(gateway.site.provisioning, {
        username: options.mqttUsername,
        password: options.mqttPassword,
      })
    : undefined;
  if (options.demo) (await import('../simulator/demo-terrain.js')).useDemoTerrain(gateway.site);
  console.log(banner(options, folder, radios, gateway));
  const demo = options.demo ? await startDemoFor(gateway, options) : undefined;
  void relay?.instructions(gateway.site).then(console.log);

  await signalled;
  await demo?.stop();
  await newDevices?.stop();
  await gateway.stop();
  await relay?.stop();
  await demoRadios?.stop();
  // A node from the palette may have left a timer running.
  process.exit(0);
}

export function addStartCommand(program: Command): void {
  const command = program
    .command('start')
    .description('Run the gateway')
    .addHelpText(
      'after',
      '\nEach flag is also FIELDSTATION_<NAME> in the environment or in .env, which suits secrets better.',
    )
    .action(start);
  flagsOf(StartOptions).forEach((flag) => command.addOption(flag));
}
