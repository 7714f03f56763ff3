// What the tests of `decode`, `capture` and `replay` share. The demo's test uses the broker too.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { Aedes } from 'aedes';
import { builtPath } from '../../runtime/support/paths.js';
import { scratchFolder } from '../support/environment.js';

export const fixturePath = (name) => join(import.meta.dirname, '../fixtures', name);

export const jsonLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** Writes bytes as they are, or a list with a line for each text or record in it. */
export function writeCapture(content) {
  const path = join(scratchFolder(), 'capture.jsonl');
  const toLine = (entry) => `${typeof entry === 'string' ? entry : JSON.stringify(entry)}\n`;
  writeFileSync(path, Array.isArray(content) ? content.map(toLine).join('') : content);
  return path;
}

/** Starts the built command. `output` grows as it runs, and `ended` gives it with the exit code. */
export function launch(...args) {
  const child = spawn(process.execPath, [builtPath('runtime/cli/main.js'), ...args], {
    timeout: 20_000,
    killSignal: 'SIGKILL',
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  return { child, output, ended: once(child, 'close').then(([code]) => ({ code, ...output })) };
}

export const run = (...args) => launch(...args).ended;

/** Call inside `describe`. Each test gets a broker of its own, which keeps what clients publish in `received`. */
export function useBroker() {
  const broker: any = {};
  let server;

  beforeEach(async () => {
    const aedes = await Aedes.createBroker();
    server = createServer(aedes.handle).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const host = `127.0.0.1:${server.address().port}`;
    const received = [];
    aedes.on('publish', (packet, client) => client && received.push(packet));
    Object.assign(broker, {
      aedes,
      host,
      received,
      url: `mqtt://${host}`,
      publish: (topic, payload) =>
        new Promise((resolve) =>
          aedes.publish({ topic, payload: Buffer.from(payload), qos: 1 } as any, resolve),
        ),
      dropClients: () => Object.values((aedes as any).clients).forEach((client: any) => client.close()),
      requireLogin(username, password) {
        aedes.authenticate = (_client, name, secret, done) =>
          done(null, name === username && String(secret) === password);
      },
    });
  });

  afterEach(async () => {
    await new Promise((resolve) => broker.aedes.close(resolve));
    server.close();
  });

  return broker;
}
