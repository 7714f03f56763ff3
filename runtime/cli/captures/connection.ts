import { randomBytes } from 'node:crypto';
import { unescape } from 'node:querystring';
import { connect, ErrorWithReasonCode, type MqttClient } from 'mqtt';
import { codeOf, InputError, messageOf } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';

export interface Connection {
  client: MqttClient;
  /** The broker's URL without credentials: the only form that may be printed. */
  address: string;
}

const SCHEMES = ['mqtt:', 'mqtts:', 'ws:', 'wss:'];
const CONNECT_TIMEOUT_MS = 10 * SECOND;
const KEEPALIVE_S = 20;
const BAD_CREDENTIALS = 4;
const NOT_AUTHORISED = 5;

const HUNG_UP = 'it closed the connection; check the scheme and the port';
const NETWORK_PROBLEMS: Record<string, string> = {
  ECONNREFUSED: 'nothing is listening there',
  ECONNRESET: HUNG_UP,
  ENOTFOUND: 'the host name is unknown',
};

function parseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  // An @ after the host means that a / ? or # in the password cut it short, and part of it was taken for the host.
  if (
    url?.hostname &&
    SCHEMES.includes(url.protocol) &&
    !(url.pathname + url.search + url.hash).includes('@')
  )
    return url;
  throw new InputError(
    'bad_broker_url',
    '--broker must look like mqtt://[user:password@]host:port (or mqtts, ws, wss); percent-encode / ? # in a password',
  );
}

function connectError(address: string, error: unknown): InputError {
  if (error instanceof ErrorWithReasonCode) {
    const cause = [BAD_CREDENTIALS, NOT_AUTHORISED].includes(error.code)
      ? 'give a valid user:password@ in --broker'
      : error.message;
    return new InputError('broker_refused', `The broker at ${address} refused the connection: ${cause}`);
  }
  const cause = NETWORK_PROBLEMS[codeOf(error) ?? ''] ?? messageOf(error);
  return new InputError(
    'broker_unreachable',
    `Cannot reach the broker at ${address}: ${cause.split('\n')[0]}`,
  );
}

/** Fails at once if the first attempt does. A connection that is lost later is retried only with `retryMs`. */
export async function connectTo(brokerUrl: string, { retryMs = 0 } = {}): Promise<Connection> {
  const url = parseUrl(brokerUrl);
  const address = `${url.protocol}//${url.host}`;
  const client = connect(address + url.pathname + url.search, {
    clientId: `fieldstation-${randomBytes(5).toString('hex')}`,
    username: unescape(url.username) || undefined,
    password: unescape(url.password) || undefined,
    connectTimeout: CONNECT_TIMEOUT_MS,
    keepalive: KEEPALIVE_S,
    reconnectPeriod: retryMs,
    reconnectOnConnackError: true,
  });
  try {
    // The error listener stays, as an unheard error would end the process. Callers watch for `close`.
    await new Promise((resolve, reject) => {
      client.once('connect', resolve).on('error', reject);
      client.once('close', () => reject(new Error(HUNG_UP)));
    });
  } catch (error) {
    client.end(true);
    throw connectError(address, error);
  }
  return { client, address };
}
