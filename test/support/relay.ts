import assert from 'node:assert/strict';
import { get } from 'node:http';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { RELAY_LIMITS } from '../../runtime/relay/limits.js';
import { startRelay } from '../../runtime/relay/relay.js';
import { freePort, scratchFolder } from './environment.js';

export const OWNER_TOKEN = 'owner-token-0123456789';

/** The owner's side. Paths are below `/api/stations`. `api` returns the parsed reply and throws unless it is 2xx. */
export function relayClient(url, token = OWNER_TOKEN) {
  const authorization = `Bearer ${token}`;
  const request = (path, { body, headers, ...options }: any = {}) =>
    fetch(`${url}/api/stations/${path}`, {
      method: body === undefined ? 'GET' : 'POST',
      body: typeof body === 'object' ? JSON.stringify(body) : body,
      // A connection that is kept would not outlive a restart.
      headers: { authorization, connection: 'close', ...headers },
      ...options,
    });

  async function api(path, options?): Promise<any> {
    const response = await request(path, options);
    const text = await response.text();
    assert.ok(response.ok, `${path}: ${response.status} ${text}`);
    return text ? JSON.parse(text) : undefined;
  }

  /** `events` gathers a station's notifications, and any gap as `{missed}`. */
  async function listen(stationId, lastEventId = '') {
    const headers = { authorization, 'last-event-id': lastEventId };
    const [response] = await once(get(`${url}/api/stations/${stationId}/events`, { headers }), 'response');
    assert.equal(response.statusCode, 200);
    const closed = new Promise((resolve) => response.on('close', resolve));
    const listener = { events: [], lastEventId, response, closed, close: () => response.destroy() };
    const lines = createInterface(response).on('error', () => {});
    lines.on('line', (line) => {
      if (line.startsWith('id: ')) listener.lastEventId = line.slice(4);
      if (line.startsWith('data: ')) listener.events.push(JSON.parse(line.slice(6)));
    });
    await once(lines, 'line');
    return listener;
  }
  return { request, api, listen };
}

/** The real relay, in this process. `limits` replace its own, and by default a claim does not wait for its station. */
export async function openRelay({ limits = {}, ...given }: any = {}) {
  const options = {
    ...{ data: scratchFolder(), host: '127.0.0.1', port: await freePort() },
    ...{ token: OWNER_TOKEN, behindProxy: false, ...given },
  };
  const lines = [];
  const log = { info: (line) => lines.push(line), warn: (line) => lines.push(line) };
  const { stop, newToken } = await startRelay(options, log, { ...RELAY_LIMITS, returnMs: 0, ...limits });
  const url = `${options.tlsCert ? 'https' : 'http'}://127.0.0.1:${options.port}`;
  let stopped;
  return {
    ...{ url, data: options.data, port: options.port, newToken, lines },
    ...relayClient(url, options.token ?? newToken),
    stop: () => (stopped ??= stop()),
    /** Starts it again on the same folder and port, once it has stopped. */
    restart: (changes = {}) => openRelay({ ...options, limits, ...changes }),
  };
}
