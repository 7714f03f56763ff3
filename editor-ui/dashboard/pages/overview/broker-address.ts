import type { SourceStatus } from '../../../../runtime/model/api/status.js';

const SAMPLE_TOPIC = 'tele/hello/v1';
const SAMPLE_FRAME = {
  0: 1,
  1: 1,
  2: 'hello',
  10: [{ 0: 'room', 2: [{ 0: 'temperature', 1: 'C', 2: 21.5 }] }],
};

const DEFAULT_PORTS: Record<string, string> = { mqtt: '1883', mqtts: '8883', ws: '80', wss: '443' };

const isWildcard = (host: string): boolean => host === '0.0.0.0' || host === '[::]';
const isLoopback = (host: string): boolean => /^(localhost|127\.[\d.]+|\[::1\])$/.test(host);

export interface BrokerAddress {
  scheme: string;
  host: string;
  port: string;
  /** Only a WebSocket address has one. */
  path: string;
}

export const DEFAULT_BROKER: BrokerAddress = { scheme: 'mqtt', host: '127.0.0.1', port: '1883', path: '' };
/** They open the built-in broker to other machines. */
export const NETWORK_FLAGS = '--host 0.0.0.0 --mqtt-username NAME --mqtt-password PASSWORD';

export const isWebSocket = ({ scheme }: BrokerAddress): boolean => scheme.startsWith('ws');

/** The broker of the first source that has one. */
export function findBroker(sources: Pick<SourceStatus, 'address'>[]): BrokerAddress | undefined {
  for (const { address } of sources) {
    // Not `URL`: older browsers find no host in an address with an unknown scheme.
    const [, scheme, host, port, path = ''] =
      /^(mqtts?|wss?):\/\/(\[[^\]]+\]|[^:/]+)(?::(\d+))?(\/.*)?/.exec(address) ?? [];
    if (scheme && host) return { scheme, host, port: port ?? DEFAULT_PORTS[scheme]!, path };
  }
  return undefined;
}

/** The host to type into a device, if it can be told from the one by which the page was reached. */
export function hostForDevices({ host }: BrokerAddress, pageHost: string): string | undefined {
  if (!isWildcard(host) && !isLoopback(host)) return host;
  return isLoopback(pageHost) ? undefined : pageHost;
}

/** A command for the gateway's own machine that makes a sensor appear. */
export function sampleCommand(broker: BrokerAddress): string {
  const { scheme, host, port, path } = broker;
  const payloadText = JSON.stringify(SAMPLE_FRAME);
  // The mosquitto_pub of most distributions cannot use a WebSocket.
  if (isWebSocket(broker)) {
    const line = JSON.stringify({ topic: SAMPLE_TOPIC, payloadText });
    return `echo '${line}' | node dist/runtime/cli/main.js replay - --broker ${scheme}://${host}:${port}${path}`;
  }
  const target =
    scheme === 'mqtts'
      ? `-L mqtts://${host}:${port}/${SAMPLE_TOPIC}`
      : `-h ${isWildcard(host) ? '127.0.0.1' : host.replace(/[[\]]/g, '')} -p ${port} -t ${SAMPLE_TOPIC}`;
  return `mosquitto_pub ${target} -m '${payloadText}'`;
}
