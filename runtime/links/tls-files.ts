import { readFile } from 'node:fs/promises';
import { createSecureContext, type SecureContext } from 'node:tls';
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

/** Read for every connection, so that a renewed certificate needs no restart. */
export async function loadTrust({
  caFile,
  certFile,
  keyFile,
  keyPassphrase,
}: TlsFiles): Promise<SecureContext> {
  if (!certFile !== !keyFile) {
    throw new InputError('tls_file', 'A client certificate needs both its certificate file and its key file');
  }
  const ca = await readPem('CA', caFile);
  const cert = await readPem('certificate', certFile);
  const key = await readPem('key', keyFile);
  try {
    return createSecureContext({ ca, cert, key, passphrase: keyPassphrase ?? '' });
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
