import { once } from 'node:events';
import { createServer, type Server } from 'node:net';
import { codeOf, InputError, messageOf } from '../model/errors.js';

/** `flag` is the one that chooses the port, for the message. */
export async function listen(server: Server, host: string, port: number, flag: string): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const notOurs = `${host} is not an address of this machine; choose another with --host`;
    const faults: Record<string, string> = {
      EADDRINUSE: `Port ${port} is in use by another program; stop that, or choose another with ${flag}`,
      EACCES: `Port ${port} needs more rights than this user has; choose one above 1023 with ${flag}`,
      EADDRNOTAVAIL: notOurs,
      ENOTFOUND: notOurs,
      EAI_AGAIN: notOurs,
    };
    throw new InputError(
      'port',
      faults[codeOf(error) ?? ''] ?? `Cannot listen on ${host}:${port}: ${messageOf(error)}`,
    );
  }
}

export async function checkPortIsFree(host: string, port: number, flag: string): Promise<void> {
  const probe = createServer((socket) => socket.destroy());
  await listen(probe, host, port, flag);
  await once(probe.close(), 'close');
}
