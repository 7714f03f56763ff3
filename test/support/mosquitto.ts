import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { freePort, scratchFolder } from './environment.js';
import { findProgram } from './programs.js';

export interface MosquittoOptions {
  port?: number;
  /** User names and their passwords. With any, anonymous clients are refused. */
  users?: Record<string, string>;
  tls?: { caFile: string; certFile: string; keyFile: string; requireCertificate?: boolean };
  /** Serves WebSocket at `url`. `port` stays plain TCP. */
  webSocket?: boolean;
  /** Keeps sessions and their queues across `restart`. */
  persistent?: boolean;
  /** Further lines for mosquitto.conf. */
  config?: string[];
}

export interface Mosquitto {
  /** Always plain MQTT over TCP, for mosquitto_pub and the like. */
  port: number;
  /** The listener that the options asked for. */
  url: string;
  log(): string;
  stop(): Promise<void>;
  /** Stops it if it runs, then starts it on the same ports. */
  restart(): Promise<void>;
}

function accessLines(folder: string, users: MosquittoOptions['users']): string[] {
  if (!users) return ['allow_anonymous true'];
  const file = join(folder, 'passwords');
  const entries = Object.entries(users).map(([name, password]) => `${name}:${password}\n`);
  writeFileSync(file, entries.join(''), { mode: 0o600 });
  execFileSync(findProgram('mosquitto_passwd')!, ['-U', file]);
  return ['allow_anonymous false', `password_file ${file}`];
}

function listenerLines(port: number, { tls, webSocket }: MosquittoOptions): string[] {
  return [
    `listener ${port} 127.0.0.1`,
    ...(webSocket ? ['protocol websockets', 'socket_domain ipv4'] : []),
    ...(tls ? [`cafile ${tls.caFile}`, `certfile ${tls.certFile}`, `keyfile ${tls.keyFile}`] : []),
    ...(tls?.requireCertificate ? ['require_certificate true'] : []),
  ];
}

/** Resolves, once Mosquitto listens, to the function that stops it. */
async function launch(configFile: string, onLog: (text: string) => void): Promise<() => Promise<void>> {
  const child = spawn(findProgram('mosquitto')!, ['-c', configFile], { stdio: ['ignore', 'ignore', 'pipe'] });
  const kill = (): boolean => child.kill('SIGKILL');
  process.once('exit', kill);
  const exited = once(child, 'close').finally(() => process.off('exit', kill));

  let output = '';
  await new Promise<void>((resolve, reject) => {
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      onLog(text);
      output = (output + text).slice(-2000);
      if (/mosquitto version \S+ running/.test(output)) resolve();
    });
    exited.then(() => reject(new Error(`Mosquitto did not start:\n${output}`)), reject);
  });
  return async () => {
    child.kill();
    await exited;
  };
}

/** A real Mosquitto on free loopback ports, with room in its queues for any test's backlog. */
export async function startMosquitto(options: MosquittoOptions = {}): Promise<Mosquitto> {
  const { tls, webSocket } = options;
  const folder = scratchFolder();
  const port = options.port ?? (await freePort());
  const urlPort = tls || webSocket ? await freePort() : port;
  const configFile = join(folder, 'mosquitto.conf');
  const lines = [
    // Started as root, it would switch to a user that cannot read the scratch folder.
    `user ${userInfo().username}`,
    'log_dest stderr',
    'max_queued_messages 1000000',
    'set_tcp_nodelay true',
    ...(options.persistent ? ['persistence true', `persistence_location ${folder}/`] : []),
    ...accessLines(folder, options.users),
    ...(options.config ?? []),
    ...listenerLines(port, {}),
    ...(urlPort === port ? [] : listenerLines(urlPort, options)),
  ];
  writeFileSync(configFile, lines.join('\n') + '\n');

  let log = '';
  const start = (): Promise<() => Promise<void>> => launch(configFile, (text) => (log += text));
  let stop = await start();
  return {
    port,
    url: `${webSocket ? 'ws' : 'mqtt'}${tls ? 's' : ''}://127.0.0.1:${urlPort}`,
    log: () => log,
    stop: () => stop(),
    async restart() {
      await stop();
      stop = await start();
    },
  };
}
