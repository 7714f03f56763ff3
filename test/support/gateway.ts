import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import mqtt from 'mqtt';
import { builtPath } from '../../runtime/support/paths.js';
import { freePort, scratchFolder } from './environment.js';

export const CLI = builtPath('runtime/cli/main.js');

/** `api` returns the parsed reply and throws unless it is 2xx; `request` returns the Response. */
export function apiClient(url, token) {
  const request = (path, { body, headers, token: bearer = token, ...options }: any = {}) =>
    fetch(
      /^\/(editor|metrics|healthz|readyz)/.test(path)
        ? url + path
        : `${url}/api/v1/${path.replace(/^\/(api\/v1\/)?/, '')}`,
      {
        method: body === undefined ? 'GET' : 'POST',
        body: body === undefined || typeof body === 'string' ? body : JSON.stringify(body),
        headers: {
          'content-type': 'application/json',
          ...(bearer && { authorization: `Bearer ${bearer}` }),
          ...headers,
        },
        ...options,
      },
    );
  const api = async (path, options?): Promise<any> => {
    const response = await request(path, options);
    const text = await response.text();
    assert.ok(response.ok, `${path}: ${response.status} ${text}`);
    return text ? JSON.parse(text) : undefined;
  };
  return { request, api };
}

/** Runs the built `fieldstation start` in a process of its own, and resolves when it is ready. */
export async function startGateway({
  args = [],
  env = {},
  data = scratchFolder(),
  ports = undefined,
}: any = {}) {
  const { port, mqttPort } = (ports ??= { port: await freePort(), mqttPort: await freePort() });
  const url = `http://127.0.0.1:${port}`;
  const variables = {
    FIELDSTATION_ADMIN_PASSWORD: 'test-password',
    FIELDSTATION_API_TOKEN: 'test-token-0123456789',
    ...env,
  };
  const child = spawn(
    process.execPath,
    [CLI, 'start', '--data', data, '--port', String(port), '--mqtt-port', String(mqttPort), ...args],
    { env: { ...process.env, ...variables }, cwd: scratchFolder() },
  );
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const killAtExit = () => child.kill('SIGKILL');
  process.setMaxListeners(0).on('exit', killAtExit);
  const exited = once(child, 'exit').finally(() => process.off('exit', killAtExit));

  while (!/^ {2}Data /m.test(output)) {
    assert.ok(child.exitCode === null && child.signalCode === null, `The gateway ended:\n${output}`);
    await sleep(20);
  }

  let publisher;
  const end = async (signal) => {
    await (await publisher)?.endAsync(true);
    child.kill(signal);
    return (await exited)[0];
  };
  const { request, api } = apiClient(url, variables.FIELDSTATION_API_TOKEN);
  return {
    ...{ url, data, ports, mqttPort, request, api },
    pid: child.pid,
    password: variables.FIELDSTATION_ADMIN_PASSWORD,
    token: variables.FIELDSTATION_API_TOKEN,
    output: () => output,
    async publish(topic, payload) {
      publisher ??= mqtt.connectAsync(`mqtt://127.0.0.1:${mqttPort}`);
      await (await publisher).publishAsync(topic, payload, { qos: 1 });
    },
    /** Deploys the running flows again, as `change` returns them. */
    async deploy(change = (flows) => flows, type = 'full') {
      const body = change(await api('/editor/flows'));
      await api('/editor/flows', { body, headers: { 'node-red-deployment-type': type } });
      while (!(await request('/readyz')).ok) await sleep(20);
    },
    stop: () => end('SIGTERM'),
    kill: () => end('SIGKILL'),
    /** Starts it again on the same folder and ports, once it has ended. */
    restart: (changes = {}) => startGateway({ args, env, data, ports, ...changes }),
  };
}
