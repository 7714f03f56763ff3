// Plain words for an HTTP or SMTP connection that failed.
import { codeOf, InputError, messageOf } from '../model/errors.js';

/** Matched against the code and the message, since nodemailer replaces the system's code with its own. */
const CAUSES: [RegExp, string][] = [
  [/ECONNREFUSED/, 'refused the connection. Is it running, and on that port?'],
  [/ENOTFOUND|EAI_AGAIN|EDNS/, "cannot be found. Check its name, and this machine's DNS"],
  [/EHOSTUNREACH|ENETUNREACH/, 'cannot be reached. Check the network'],
  [
    /has expired|not yet valid/,
    "has a certificate that is not valid now. Renew it, or correct this machine's clock",
  ],
  [/does not match certificate/, 'has a certificate for another name. Connect by a name that it lists'],
  [
    /self.signed|unable to (get|verify)|certificate signature/,
    'has a certificate that is not trusted. Give the CA file that signed it',
  ],
  [
    /alert (certificate|bad certificate|unknown ca|handshake failure)/,
    'wants a client certificate that it trusts. Check the certificate and key files',
  ],
  [/wrong version number|packet length too long/, 'does not answer in TLS. Check the address and port'],
  [/ETIMEDOUT/, 'does not answer'],
  [/HPE_/, 'does not answer in HTTP. Check the address and port'],
  [
    /ECONNRESET|EPIPE|ECONNECTION/,
    'hung up without an answer. Check the port, TLS and any client certificate',
  ],
];

/** Never quotes the error, which may hold the secret part of an address. */
export function explainConnectionError(error: unknown, address: string): Error {
  if (error instanceof InputError) return error;
  const cause = CAUSES.find(([pattern]) => pattern.test(`${codeOf(error)} ${messageOf(error)}`))?.[1];
  return new Error(`${address} ${cause ?? `could not be used (${codeOf(error) ?? 'unknown cause'})`}`);
}
