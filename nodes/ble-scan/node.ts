import { Type } from '@sinclair/typebox';
import { OwnScanner } from '../../runtime/features/presence/scanning/own-scanner.js';
import { settingsReader } from '../../runtime/model/schema.js';
import { SECOND } from '../../runtime/model/time.js';
import { withSite } from '../shared/config-nodes.js';
import { defineNode } from '../shared/define-node.js';
import { worldwideId } from '../shared/installation.js';
import type { NodeRed } from '../shared/node-red.js';
import { linkStatus, throttledStatus } from '../shared/status.js';

const readSettings = settingsReader(
  Type.Object({
    name: Type.String({ maxLength: 100, default: '' }),
    scannerId: Type.String({ minLength: 3, maxLength: 50, pattern: '^[\\w.-]+$' }),
    location: Type.String({ maxLength: 200, default: '' }),
    listenS: Type.Number({ exclusiveMinimum: 0, maximum: 60, default: 10 }),
    sleepS: Type.Number({ minimum: 0, maximum: 3600, default: 30 }),
    floorDbm: Type.Integer({ minimum: -127, maximum: -1, default: -100 }),
  }),
);

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-ble-scan', (node, config) => {
    const scannerId = config.scannerId || worldwideId(RED, node);
    const { listenS, sleepS, ...settings } = readSettings({ ...config, scannerId });
    const source = { id: node.id, name: settings.name || 'BLE scanner' };
    const timing = { listenMs: listenS * SECOND, sleepMs: sleepS * SECOND };

    void withSite(RED, node, config, (site) => {
      const scanner = new OwnScanner(site, { ...settings, ...timing, source });
      const showStatus = throttledStatus(node, () => {
        const { status, devices: count } = scanner;
        const text = RED._(count === undefined ? 'status.listening' : 'status.heard', { count });
        return { ...linkStatus(RED, status), ...(status.state === 'connected' && { text }) };
      });
      scanner
        .on('batch', (payload) => node.send({ payload, link: source.name }))
        .on('change', showStatus)
        .start();
      showStatus();
      return () => scanner.stop();
    });
  });
}
