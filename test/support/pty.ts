import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { accessSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, scratchFolder } from './environment.js';

/** Makes a real terminal device appear at `path`. The test is at the far end: it has `write` and `onData`. Needs socat. */
export async function plugPty(path = join(scratchFolder(), 'ttyUSB0'), onData = (_bytes: Buffer) => {}) {
  const socat = spawn('socat', ['STDIO', `PTY,link=${path},rawer`]);
  const kill = () => socat.kill('SIGKILL');
  process.setMaxListeners(0).on('exit', kill);
  const exited = once(socat, 'exit').finally(() => process.off('exit', kill));
  socat.stdin.on('error', () => {});
  socat.stdout.on('data', onData);
  await eventually(() => accessSync(path));
  return {
    path,
    write: (bytes) => void socat.stdin.write(bytes),
    async unplug() {
      if (kill()) rmSync(path, { force: true });
      await exited;
    },
  };
}

/** A simulated radio on a serial port. As on a real one, it cannot tell when a client comes or goes. */
export async function plugRadio(radio, path = undefined) {
  const framer = radio.createFramer();
  // A client that is waiting for the port may speak before it is known to be there.
  const connection = radio.connect(async (message) => (await plugging).write(radio.frame(message)));
  const plugging = plugPty(path, (bytes) =>
    framer.push(bytes).forEach((message) => connection.receive(message)),
  );
  const pty = await plugging;
  return {
    ...pty,
    unplug() {
      connection.close();
      return pty.unplug();
    },
  };
}
