// A station device is told a host and a port, and nothing to log in with. Told wrongly, it may need a reset by hand.
import { isIPv6 } from 'node:net';
import { type NetworkInterfaceInfo, networkInterfaces } from 'node:os';
import { isLoopback } from '../../links/mqtt/admission.js';
import { parseBrokerUrl } from '../../links/mqtt/broker-url.js';
import { codeOf, messageOf } from '../../model/errors.js';
import { failed } from './failure.js';
import type { ProvisioningSettings } from './settings.js';

export interface BrokerAddress {
  host: string;
  port: number;
}

type Interfaces = NodeJS.Dict<Pick<NetworkInterfaceInfo, 'address' | 'family' | 'internal'>[]>;

const VIRTUAL_INTERFACE = /^(docker|br-|veth|virbr|cni|podman|u?tun|tap|wg|tailscale|zt|ppp|wwan)/;
/** MQTT 3.1.1's "bad user name or password" and "not authorized". */
const LOGIN_REFUSALS = ['4', '5'];
const IN_THE_NODE = 'in the "ble provision" node';

const isLocal = (host: string): boolean => host.toLowerCase() === 'localhost' || isLoopback(host);
const isEverywhere = (host: string): boolean => host === '0.0.0.0' || host === '::';

/** Wi-Fi first, since that is what the device joins. */
function ownAddress(interfaces: Interfaces): string {
  const names = Object.keys(interfaces).filter((name) => !VIRTUAL_INTERFACE.test(name));
  const found = names
    .sort((a, b) => Number(b.startsWith('wl')) - Number(a.startsWith('wl')))
    .flatMap((name) => interfaces[name] ?? [])
    .find(
      ({ address, family, internal }) => family === 'IPv4' && !internal && !address.startsWith('169.254.'),
    );
  if (found) return found.address;
  throw failed(
    'broker_unreachable',
    `This machine has no network address: connect it, or set one ${IN_THE_NODE}`,
  );
}

/** Where to send a device, by what the settings show. `simulated` devices are on this machine. */
export function brokerAddressFor(
  { broker, mqttHost, mqttPort }: ProvisioningSettings,
  { simulated = false, interfaces }: { simulated?: boolean; interfaces?: Interfaces } = {},
): BrokerAddress {
  if (!broker) throw failed('no_broker', `Choose a broker ${IN_THE_NODE}, or import the Provisioning flow`);
  if (broker.status.state !== 'connected')
    throw failed('no_broker', broker.status.detail ?? `The broker at ${broker.address} is not connected yet`);
  const { scheme, host, port } = parseBrokerUrl(broker.address);
  if (simulated) return { host: isEverywhere(host) ? '127.0.0.1' : host, port };

  if (mqttHost && (isLocal(mqttHost) || isEverywhere(mqttHost)))
    throw failed(
      'broker_unreachable',
      `To a device, ${mqttHost} is itself: set this machine's address ${IN_THE_NODE}`,
    );
  // Another port is another listener or a proxy, of which the broker's settings say nothing.
  if (mqttPort === undefined || mqttPort === port) {
    const isEmbedded = broker.allowsAnonymous !== undefined;
    if (isEmbedded && isLocal(host))
      throw failed(
        'broker_unreachable',
        'The broker listens only on this machine: start with --host 0.0.0.0 --mqtt-anonymous, or set both in its node',
      );
    if (broker.allowsAnonymous === false)
      throw failed(
        'broker_needs_login',
        'A station device cannot log in to the broker: start with --mqtt-anonymous, or allow that in its node',
      );
    if (scheme !== 'mqtt')
      throw failed(
        'broker_needs_login',
        `A station device speaks only plain MQTT: set such a port ${IN_THE_NODE}`,
      );
  }
  const isOwn = isLocal(host) || isEverywhere(host);
  return {
    host: mqttHost ?? (isOwn ? ownAddress(interfaces ?? networkInterfaces()) : host),
    port: mqttPort ?? port,
  };
}

/** Only an external broker itself can tell whether it admits a device, so this connects as one would. */
export async function tryAsDevice(
  { broker, mqttHost }: ProvisioningSettings,
  { host, port }: BrokerAddress,
  connectTimeout: number,
): Promise<void> {
  if (broker?.allowsAnonymous !== undefined) return;
  const { connectAsync } = await import('mqtt');
  const url = `mqtt://${isIPv6(host) ? `[${host}]` : host}:${port}`;
  try {
    const allowRetries = false;
    const client = await connectAsync(url, { connectTimeout, reconnectPeriod: 0 }, allowRetries);
    await client.on('error', () => {}).endAsync();
  } catch (error) {
    if (LOGIN_REFUSALS.includes(codeOf(error) ?? ''))
      throw failed(
        'broker_needs_login',
        `A station device cannot log in to ${url}: allow anonymous clients there`,
      );
    // An address that a person gave may be one that works only on the devices' network.
    if (mqttHost) return;
    throw failed(
      'broker_unreachable',
      `Nothing answers at ${url} (${messageOf(error)}): let the broker listen there`,
    );
  }
}
