import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { scratchFolder } from './environment.js';

const NEW_KEY = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:prime256v1'];

/** A new certificate authority, made with openssl, and the way to have it sign certificates. */
export function createAuthority(name = 'Test authority') {
  const folder = scratchFolder();
  const caFile = join(folder, 'ca.crt');
  const caKeyFile = join(folder, 'ca.key');
  const request = (...args: string[]) =>
    execFileSync('openssl', ['req', '-x509', '-days', '2', ...NEW_KEY, ...args], { stdio: 'pipe' });
  request('-nodes', '-subj', `/CN=${name}`, '-keyout', caKeyFile, '-out', caFile);

  /** `altName` is what a server is reached by. With `passphrase`, the key is encrypted. */
  function issue(commonName: string, { altName = 'IP:127.0.0.1', passphrase = '' } = {}) {
    const certFile = join(folder, `${commonName}.crt`);
    const keyFile = join(folder, `${commonName}.key`);
    request(
      ...(passphrase ? ['-passout', `pass:${passphrase}`] : ['-nodes']),
      ...['-subj', `/CN=${commonName}`, '-CA', caFile, '-CAkey', caKeyFile],
      ...['-addext', `subjectAltName=${altName}`, '-addext', 'basicConstraints=CA:FALSE'],
      ...['-keyout', keyFile, '-out', certFile],
    );
    return { caFile, certFile, keyFile };
  }
  return { caFile, issue };
}
