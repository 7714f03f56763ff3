import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import type { Framer } from '../model/radio.js';

/** The radio's end of a link, whatever carries it. */
export interface SimulatedRadio {
  /** A client has connected, in place of any before it. Both directions carry one message without framing. */
  connect(send: (message: Buffer) => void): { receive(message: Buffer): void; close(): void };
  /** Reads what a client writes to a stream. */
  createFramer(): Framer;
  frame(message: Buffer): Buffer;
}

/** As the firmware does, it serves one client, and a new one evicts the old. */
export async function serveOverTcp(
  radio: SimulatedRadio,
  port = 0,
): Promise<{ port: number; stop(): Promise<void> }> {
  let client: Socket | undefined;
  const server = createServer({ noDelay: true }, (socket) => {
    client?.destroy();
    client = socket;
    const framer = radio.createFramer();
    const connection = radio.connect((message) => socket.write(radio.frame(message)));
    socket.on('data', (bytes: Buffer) =>
      framer.push(bytes).forEach((message) => connection.receive(message)),
    );
    socket.on('close', () => connection.close()).on('error', () => socket.destroy());
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    async stop() {
      client?.destroy();
      await once(server.close(), 'close');
    },
  };
}
