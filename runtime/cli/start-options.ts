import { existsSync } from 'node:fs';
import { cloudUrlOf } from '../bridges/cloud/address.js';
import { StartOptions } from '../host/options.js';
import { InputError } from '../model/errors.js';
import { readProxies } from '../support/client.js';
import { expandPath, flagOf, readOptions } from './flags.js';

function checkTogether(options: StartOptions): void {
  const refuse = (message: string): never => {
    throw new InputError('invalid', message);
  };
  // The address is not quoted: it may hold a password.
  if (options.broker && !/^(mqtts?|wss?):\/\/./.test(URL.parse(options.broker)?.href ?? '')) {
    refuse('--broker must be a URL that starts with mqtt://, mqtts://, ws:// or wss://');
  }
  if (!options.broker && !options.mqttUsername !== !options.mqttPassword)
    refuse('--mqtt-username and --mqtt-password go together');
  if (options.cloud) cloudUrlOf(options.cloud, '--cloud');
  if (!options.brokerCert !== !options.brokerKey) refuse('--broker-cert and --broker-key go together');
  readProxies(options.trustProxy);
  if (!options.tlsCert !== !options.tlsKey) refuse('--tls-cert and --tls-key go together');
  if (options.hsts && !options.tlsCert) refuse('--hsts needs --tls-cert and --tls-key');
  if (options.tlsCert && options.httpsPort === options.port) refuse('--https-port and --port must differ');
  if (options.secretKey && options.secretKeyFile) refuse('Give --secret-key or --secret-key-file, not both');
  for (const name of ['brokerCa', 'brokerCert', 'brokerKey'] as const) {
    const file = options[name];
    if (file && !existsSync(file)) refuse(`${flagOf(name)} names ${file}, which does not exist`);
  }
}

export function readStartOptions(flags: Record<string, unknown>, env: NodeJS.ProcessEnv): StartOptions {
  const options = readOptions(StartOptions, 'FIELDSTATION', flags, env);
  for (const name of ['tlsCert', 'tlsKey', 'secretKeyFile'] as const)
    options[name] &&= expandPath(options[name]);
  checkTogether(options);
  return options;
}
