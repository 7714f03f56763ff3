import { readFile } from 'node:fs/promises';
import { connect as connectTcp, isIP, type Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { connect as connectTls, type ConnectionOptions, createSecureContext } from 'node:tls';
import { codeOf, InputError, messageOf } from '../../model/errors.js';
import type { BrokerUrl } from './broker-url.js';
import { WebSocketStream } from './websocket-stream.js';

export interface TlsOptions {
  /** Trusted in place of the public authorities. */
  caFile?: string;
  certFile?: string;
  keyFile?: string;
  keyPassphrase?: string;
  /** False accepts any certificate from the broker. */
  verify?: boolean;
}

type Trust = Pick<ConnectionOptions, 'secureContext' | 'rejectUnauthorized'>;

const FILE_FAULTS: Record<string, string> = {
  ENOENT: 'does not exist',
  EACCES: 'may not be read by this user',
  EISDIR: 'is a folder',
};

async function readPem(role: string, path?: string): Promise<Buffer | undefined> {
  if (!path) return undefined;
  const unusable = (fault: string): InputError =>
    new InputError('tls_file', `The ${role} file ${path} ${fault}`);
  const content = await readFile(path).catch((error: unknown) => {
    throw unusable(FILE_FAULTS[codeOf(error) ?? ''] ?? `cannot be read (${codeOf(error)})`);
  });
  if (!content.includes('-----BEGIN ')) throw unusable('is not in PEM format');
  return content;
}

/** Read for every connection, so that a renewed certificate needs no restart. */
async function loadTrust({ caFile, certFile, keyFile, keyPassphrase, verify }: TlsOptions): Promise<Trust> {
  if (!certFile !== !keyFile) {
    throw new InputError('tls_file', 'A client certificate needs both its certificate file and its key file');
  }
  const ca = await readPem('CA', caFile);
  const cert = await readPem('certificate', certFile);
  const key = await readPem('key', keyFile);
  try {
    const secureContext = createSecureContext({ ca, cert, key, passphrase: keyPassphrase ?? '' });
    return { secureContext, rejectUnauthorized: verify !== false };
  } catch (error) {
    const cause = messageOf(error);
    if (/decrypt|password/i.test(cause)) {
      throw new InputError('tls_file', `The passphrase of the key ${keyFile} is missing or wrong`);
    }
    const fault = /mismatch/i.test(cause) ? 'they do not belong together' : cause;
    throw new InputError(
      'tls_file',
      `Cannot use the certificate ${certFile} with the key ${keyFile}: ${fault}`,
    );
  }
}

async function openSocket({ scheme, host, port }: BrokerUrl, tls: TlsOptions): Promise<Socket> {
  if (scheme === 'mqtt' || scheme === 'ws') return connectTcp({ host, port });
  return connectTls({ host, port, servername: isIP(host) ? undefined : host, ...(await loadTrust(tls)) });
}

/** The byte stream to a broker, still connecting. Rejects with `InputError` if the TLS files are unusable. */
export async function openTransport(url: BrokerUrl, tls: TlsOptions = {}): Promise<Duplex> {
  const socket = (await openSocket(url, tls)).setNoDelay(true);
  return url.scheme.startsWith('ws') ? new WebSocketStream(socket, url) : socket;
}
