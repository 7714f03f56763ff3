import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RADIO_SECRETS } from '../../runtime/simulator/meshtastic/config-dump.js';
import { MESHES } from '../links/radio/rig.js';
import { eventually, scratchFolder } from '../support/environment.js';
import { needsPrograms } from '../support/programs.js';
import { plugRadio } from '../support/pty.js';
import { jsonLines, launch, run } from './capture-tools.js';

describe('fieldstation capture --radio', () => {
  needsPrograms('socat');

  for (const { protocol, simulate, say } of MESHES) {
    it(`records a ${protocol.name} radio on a serial port, without its keys, for decode to read`, async () => {
      const [simulated, file] = [simulate(), join(scratchFolder(), 'radio.jsonl')];
      const { path, unplug } = await plugRadio(simulated);
      const { child, output, ended } = launch('capture', '--radio', `${protocol.name}:${path}`, '-o', file);
      await eventually(() => assert.match(output.stderr, /Recording/));
      say(simulated, 'On the record');
      await eventually(() =>
        assert.ok(readFileSync(file, 'utf8').includes(Buffer.from('On the record').toString('hex'))),
      );
      child.kill('SIGINT');
      assert.equal((await ended).code, 0);
      await unplug();

      const meshcorePublicKey = Buffer.from('8b3387e9c5cdea6ac9e5edbaa115cd72', 'hex');
      for (const secret of [...Object.values(RADIO_SECRETS), meshcorePublicKey])
        assert.ok(!readFileSync(file, 'utf8').includes(Buffer.from(secret).toString('hex')));
      const lines = jsonLines((await run('decode', file, '--protocol', protocol.name)).stdout);
      assert.deepEqual(
        lines.filter(({ error }) => error),
        [],
      );
      assert.ok(
        lines.flatMap(({ observations }) => observations).some(({ text }) => text?.includes('On the record')),
      );
    });
  }

  it('explains a missing port in one line, and leaves no file', async () => {
    const [port, file] = ['ttyUSB0', 'radio.jsonl'].map((name) => join(scratchFolder(), name));
    const { code, stderr } = await run('capture', '--radio', `text:${port}`, '-o', file);
    assert.match(stderr, /^fieldstation: \S+ does not exist: [^\n]+\n$/);
    assert.deepEqual([code, existsSync(file)], [1, false]);
  });
});
