import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createSecureContext, type SecureContext, type SecureContextOptions } from 'node:tls';
import { codeOf, InputError, messageOf } from '../model/errors.js';

export interface TlsFiles {
  /** Trusted in place of the public authorities. */
  caFile?: string;
  certFile?: string;
  keyFile?: string;
  keyPassphrase?: string;
}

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

async function load(files: TlsFiles): Promise<{ options: SecureContextOptions; context: SecureContext }> {
  const { caFile, certFile, keyFile, keyPassphrase: passphrase = '' } = files;
  const ca = await readPem('CA', caFile);
  const cert = await readPem('certificate', certFile);
  const key = await readPem('key', keyFile);
  const unusable = (fault: string): InputError =>
    new InputError('tls_file', `Cannot use the certificate ${certFile} with the key ${keyFile}: ${fault}`);
  if (cert && !cert.includes('CERTIFICATE-----')) throw unusable('the first holds no certificate');
  if (key && !key.includes('PRIVATE KEY-----')) throw unusable('the second holds no private key');
  try {
    // OpenSSL itself overlooks a key of another type than the certificate's, and then fails every handshake.
    if (cert && key && !new X509Certificate(cert).checkPrivateKey(createPrivateKey({ key, passphrase })))
      throw new Error('they do not belong together');
    const options = { ca, cert, key, passphrase };
    return { options, context: createSecureContext(options) };
  } catch (error) {
    if (key?.includes('ENCRYPTED') && /decrypt|password|passphrase|cancelled/i.test(messageOf(error)))
      throw new InputError('tls_file', `The passphrase of the key ${keyFile} is missing or wrong`);
    throw unusable(messageOf(error));
  }
}

/** What a server needs, checked: throws `tls_file`, naming the file and its fault. */
export async function loadIdentity(files: Omit<TlsFiles, 'caFile'>): Promise<SecureContextOptions> {
  if (!files.certFile || !files.keyFile)
    throw new InputError('tls_file', 'TLS needs both a certificate file and its key file');
  return (await load(files)).options;
}

/** Read for every connection, so that a renewed certificate needs no restart. */
export async function loadTrust(files: TlsFiles): Promise<SecureContext> {
  if (!files.certFile !== !files.keyFile)
    throw new InputError('tls_file', 'A client certificate needs both its certificate file and its key file');
  return (await load(files)).context;
}
