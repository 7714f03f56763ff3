import { createHash, randomBytes } from 'node:crypto';
import { type ClientRequest, type IncomingMessage, request } from 'node:http';
import type { Socket } from 'node:net';
import { Duplex } from 'node:stream';
import { InputError } from '../../model/errors.js';
import type { BrokerUrl } from './broker-url.js';
import { encodeFrame, FrameReader, OPCODE } from './websocket-frames.js';

const HANDSHAKE_GUID = '258EAFA5-E914-47DA-95CA-C5AB0DC85B11';
const NORMAL_CLOSURE = Buffer.from([0x03, 0xe8]);

/**
 * MQTT's byte stream through a WebSocket. The `ws` package hands over only whole messages, so with it an oversized
 * packet would be buffered whole, and a long one on a slow line would look like silence and be restarted for ever.
 */
export class WebSocketStream extends Duplex {
  private readonly frames = new FrameReader();
  private readonly handshake: ClientRequest;
  private upgraded = false;

  /** `socket` is a TCP or TLS connection to the URL's host. */
  constructor(
    private readonly socket: Socket,
    private readonly url: BrokerUrl,
  ) {
    super({ allowHalfOpen: false });
    this.cork(); // Until the handshake is done.
    const key = randomBytes(16).toString('base64');
    this.handshake = request(url.address.replace(/^wss?/, 'http') + url.query, {
      createConnection: () => socket,
      headers: {
        Connection: 'Upgrade',
        Upgrade: 'websocket',
        'Sec-WebSocket-Key': key,
        'Sec-WebSocket-Protocol': 'mqtt',
        'Sec-WebSocket-Version': '13',
      },
    });
    this.handshake
      .on('upgrade', (response, _socket, head) => this.onUpgrade(key, response, head))
      .on('response', ({ statusCode }) => this.refuse(`it answered with status ${statusCode}`))
      .on('error', (error) => {
        if (/^(Parse Error|socket hang up)/.test(error.message)) this.refuse('it did not answer in HTTP');
        else this.destroy(error);
      })
      .end();
  }

  override _read(): void {
    if (this.upgraded) this.socket.resume();
  }

  override _write(bytes: Buffer, _encoding: string, done: (error?: Error | null) => void): void {
    this.socket.write(encodeFrame(OPCODE.binary, bytes), done);
  }

  override _final(done: () => void): void {
    if (this.socket.writable) this.socket.end(encodeFrame(OPCODE.close, NORMAL_CLOSURE));
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.handshake.destroy();
    this.socket.destroy();
    done(error);
  }

  private refuse(cause: string): void {
    const message = `${this.url.address} does not accept WebSocket connections: ${cause}. Check the scheme, port and path`;
    this.destroy(new InputError('not_websocket', message));
  }

  private onUpgrade(key: string, { headers }: IncomingMessage, head: Buffer): void {
    this.socket.on('error', (error) => this.destroy(error));
    const proof = createHash('sha1')
      .update(key + HANDSHAKE_GUID)
      .digest('base64');
    if (headers['sec-websocket-accept'] !== proof) return this.refuse('its handshake is wrong');
    this.upgraded = true;
    this.socket.on('data', (chunk) => this.receive(chunk)).on('close', () => this.push(null));
    this.receive(head);
    this.uncork();
  }

  private receive(chunk: Buffer): void {
    try {
      const { data, controls } = this.frames.read(chunk);
      if (data.length > 0 && !this.push(data)) this.socket.pause();
      for (const { opcode, payload } of controls) {
        if (!this.socket.writable) break;
        if (opcode === OPCODE.close) this.socket.end(encodeFrame(OPCODE.close, NORMAL_CLOSURE));
        // A server that pings but does not read goes unanswered, or the pongs would pile up here.
        if (opcode === OPCODE.ping && !this.socket.writableNeedDrain)
          this.socket.write(encodeFrame(OPCODE.pong, payload));
      }
    } catch (error) {
      this.destroy(error as Error);
    }
  }
}
