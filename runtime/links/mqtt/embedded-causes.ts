// Plain words for what goes wrong at the embedded broker's port.
import { codeOf, InputError, messageOf } from '../../model/errors.js';

const CONNECT = 0x10;
const TLS_HANDSHAKE = 0x16;
const HTTP_GET = 0x47;

export function explainListenError(
  error: unknown,
  { host, port }: { host: string; port: number },
  flag = '--mqtt-port',
): string {
  switch (codeOf(error)) {
    case 'EADDRINUSE':
      return `Port ${port} is in use, perhaps by Mosquitto. Choose another (${flag}), or connect to that broker (--broker)`;
    case 'EACCES':
    case 'EPERM':
      return `This user may not listen on port ${port}. Choose one from 1024 up (${flag})`;
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `${host} is not an address of this machine. Use one that is, or 0.0.0.0 for all (--host)`;
    default:
      return `Cannot listen on port ${port}: ${messageOf(error)}`;
  }
}

/** What a connection is instead of MQTT, going by its first byte. Undefined if it starts as MQTT does. */
export function explainFirstByte(byte: number | undefined): string | undefined {
  switch (byte) {
    case CONNECT:
      return undefined;
    case TLS_HANDSHAKE:
      return 'it speaks TLS. Turn TLS off on the client, or connect to the MQTTS port (--mqtts-port)';
    case HTTP_GET:
      return 'it speaks HTTP or WebSocket. Connect with mqtt://, or use an external broker';
    default:
      return 'what it sent is not MQTT';
  }
}

export function explainHandshakeError(error: Error): string {
  const code = codeOf(error) ?? error.message;
  if (/WRONG_VERSION_NUMBER|HTTP_REQUEST|PACKET_LENGTH_TOO_LONG/.test(code))
    return 'A client at the MQTTS port does not speak TLS. Turn TLS on there, or connect to the plain port';
  if (/UNKNOWN_CA|CERTIFICATE/.test(code))
    return "A client does not trust the broker's certificate. Give it the file of the authority that signed it";
  return `A client's TLS handshake failed (${code})`;
}

/** Undefined for a client that merely went away, and for one whose refusal has been reported already. */
export function explainClientError(error: Error, address: string): InputError | undefined {
  const dropped = (code: string, cause: string): InputError =>
    new InputError(code, `Dropped ${address}: ${cause}`);
  if (error instanceof InputError) return dropped(error.code, error.message);
  if (error.message === 'drain timeout') return dropped('slow_subscriber', 'it stopped reading its messages');
  const wentAway =
    codeOf(error) || /^(connection closed|keep alive timeout|connect did not)/.test(error.message);
  return wentAway || 'returnCode' in error ? undefined : dropped('malformed', error.message);
}
