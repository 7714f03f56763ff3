import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { useRig } from '../links/radio/rig.js';
import { eventually } from '../support/environment.js';
import { withFlows } from '../support/flows.js';

const SHIPPED = JSON.parse(readFileSync(new URL('../../flows/antihunter.json', import.meta.url), 'utf8'));
const RECEIVING = ['field-watch', 'field-radio-in', 'field-antihunter', 'field-store'];
const TOKEN = 'AH_0A1B2C3D_4E5F6071_00000123';

describe('the AntiHunter flow', () => {
  const flows = withFlows();
  const rig = useRig();

  it('stores a line once by two routes, keeps no token, and is deaf to chat and logs', async () => {
    const { address, sockets } = await rig.server(() => {});
    const receiving = SHIPPED.filter(({ type }) => RECEIVING.includes(type)).map((node) => ({
      ...node,
      ...{ z: 'tab', site: 'site', radio: 'port' },
      wires: node.type === 'field-store' ? [['out']] : node.wires.slice(0, 1),
    }));
    await flows.load([
      { id: 'port', type: 'field-radio', mode: 'own', protocol: 'text', address, x: undefined, y: undefined },
      { id: 'mesh', type: 'field-meshtastic', wires: [['keep']] },
      { id: 'keep', type: 'field-store' },
      ...receiving,
    ]);
    const events = () =>
      flows.received.flatMap(({ payload }) => (payload.kind === 'event' ? payload.name : []));
    const tamper = 'N1: TAMPER_DETECTED: Auto-erase in 30s\r\n';

    await eventually(() => assert.equal(flows.site.sources.statuses()[0].state, 'connected'));
    sockets[0].write(
      `[MESH TX] ${tamper}[WIFI] scanning\r\n[MESH TX] N1: ERASE_TOKEN:${TOKEN} Expires:300s\r\n`,
    );
    await eventually(() => assert.deepEqual(events(), ['tamper.detected', 'erase.requested']));
    [tamper, 'OK: on my way', `N2: ERASE_TOKEN:${TOKEN} Expires:300s\r\n`, 'N1: GPS: LOST\r\n'].forEach(
      (text, id) =>
        flows.send('mesh', {
          payload: {
            from: 7,
            to: 0xffffffff,
            id: id + 1,
            sender: '!00000008',
            type: 'text',
            payload: { text },
          },
        }),
    );
    await eventually(() =>
      assert.deepEqual(events(), ['tamper.detected', 'erase.requested', 'erase.requested', 'gps.lost']),
    );

    const { store } = flows.site;
    const { inspectFrame } = await import('../../runtime/features/frames/inspector.js');
    const frames = await Promise.all([1, 2, 3].map((seq) => inspectFrame(store.reader, seq)));
    assert.deepEqual(
      frames.map(({ protocol, problem }) => [protocol, problem]),
      [
        ['antihunter', undefined],
        [undefined, undefined],
        ['antihunter', undefined],
      ],
    );
    const stored = await store.reader.selectFrom('observations').selectAll().execute();
    assert.ok(!JSON.stringify(stored).includes(TOKEN));
    assert.ok(!Buffer.from(frames[2].payloadHex, 'hex').includes(TOKEN));
    assert.equal(store.entities.get('antihunter:OK'), undefined);
    assert.deepEqual(flows.caught, []);
  });
});
