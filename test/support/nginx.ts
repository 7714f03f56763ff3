import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { eventually, freePort, scratchFolder } from './environment.js';
import { findProgram } from './programs.js';

/** A real nginx on a free loopback port, in one unprivileged process, with `directives` in its server block. */
export async function startNginx(directives: string) {
  const folder = scratchFolder();
  const port = await freePort();
  const tempPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${folder}/${name};`,
  );
  const configFile = join(folder, 'nginx.conf');
  writeFileSync(
    configFile,
    `daemon off; master_process off; pid ${folder}/pid; error_log stderr; events {}
     http { access_log off; ${tempPaths.join(' ')} server { listen 127.0.0.1:${port}; ${directives} } }`,
  );
  const child = spawn(findProgram('nginx')!, ['-p', folder, '-e', 'stderr', '-c', configFile]);
  let output = '';
  child.stderr.on('data', (chunk) => (output += chunk));
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  const exited = once(child, 'exit').finally(() => process.off('exit', kill));

  await eventually(async () => {
    assert.equal(child.exitCode, null, output);
    const socket = connect(port, '127.0.0.1');
    await once(socket, 'connect');
    socket.destroy();
  });
  return {
    port,
    async stop() {
      kill();
      await exited;
    },
  };
}
