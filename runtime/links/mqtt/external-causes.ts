// Plain words for why a connection to an external broker failed or ended.
import { ErrorWithReasonCode, ReasonCodes } from 'mqtt';
import { codeOf, InputError, messageOf } from '../../model/errors.js';
import type { BrokerUrl } from './broker-url.js';

const WRONG_VERSION = 'The broker does not speak this MQTT version. Choose the other one';
const BAD_CLIENT_ID = 'The broker does not accept the client id. Set a short one of letters and digits';
const BAD_PASSWORD = 'The broker refused the user name or password';
const NOT_AUTHORISED = 'The broker refused access. Check the user name and password';
const MALFORMED_PACKET = 129;

/** By MQTT 3.1.1 return code (below 128) and MQTT 5 reason code. */
const REASONS: Record<number, string> = {
  1: WRONG_VERSION,
  2: BAD_CLIENT_ID,
  4: BAD_PASSWORD,
  5: NOT_AUTHORISED,
  132: WRONG_VERSION,
  133: BAD_CLIENT_ID,
  134: BAD_PASSWORD,
  135: NOT_AUTHORISED,
  142: 'Another client took over this client id. Give each its own',
};

export function explainReasonCode(code: number): string {
  const name = (ReasonCodes as Record<number, string>)[code] || `reason ${code}`;
  return REASONS[code] ?? `The broker ended the connection: ${name.toLowerCase()}`;
}

export function explainConnectionError(error: unknown, { host, port, address }: BrokerUrl): string {
  if (error instanceof InputError && ['tls_file', 'not_websocket'].includes(error.code)) return error.message;
  const notMqtt = `What answers at ${address} is not MQTT. Check the scheme, port and path`;
  if (error instanceof InputError) return notMqtt;
  if (error instanceof ErrorWithReasonCode) {
    return error.code === MALFORMED_PACKET ? notMqtt : explainReasonCode(error.code);
  }

  const code = codeOf(error) ?? '';
  const message = messageOf(error);
  switch (code) {
    case 'ECONNREFUSED':
      return `${address} refused the connection. Is the broker running, and on that port?`;
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `Cannot find the host ${host}. Check its name, and this machine's DNS`;
    case 'EHOSTUNREACH':
    case 'ENETUNREACH':
      return `There is no route to ${host}. Check the network`;
    case 'CERT_HAS_EXPIRED':
    case 'CERT_NOT_YET_VALID':
      return "The broker's certificate is not valid at this time. Renew it, or correct this machine's clock";
    case 'ERR_TLS_CERT_ALTNAME_INVALID':
      return `The broker's certificate is not for ${host}. Connect by a name that it lists`;
  }
  if (/SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY)|CERT_(UNTRUSTED|SIGNATURE)/.test(code)) {
    return "The broker's certificate is not trusted. Give the CA file that signed it";
  }
  if (/alert (certificate|bad certificate|unknown ca|handshake failure)/.test(message)) {
    return 'The broker wants a client certificate that it trusts. Check the certificate and key files';
  }
  if (/wrong version number|before secure TLS/.test(message)) {
    return `Port ${port} of ${host} does not answer in TLS. Check the scheme and port`;
  }
  if (code === 'ETIMEDOUT' || message === 'connack timeout') return `${address} does not answer`;
  return `The connection to ${address} failed: ${message.split('\n')[0]}`;
}

/** For a broker that hangs up without a word, as MQTT 3.1.1 has it do. `connectedMs` is absent before CONNACK. */
export function explainHangUp(connectedMs: number | undefined, { address }: BrokerUrl): string {
  if (connectedMs === undefined) {
    return `${address} closed the connection without an answer. Check the scheme, port and client certificate`;
  }
  return 'The broker closed the connection: it is restarting, or another client took over this client id';
}
