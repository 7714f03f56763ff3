import { existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { freePort, scratchFolder } from './environment.js';

const require = createRequire(import.meta.url);
export const helper = require('node-red-node-test-helper');
const { hooks } = require('@node-red/util');
helper.init(require.resolve('node-red'));

const CORE_NODES = [
  'common/25-catch',
  'function/10-function',
  'function/89-delay',
  'network/10-mqtt',
  'sequence/17-split',
].map((name) => require(`@node-red/nodes/core/${name}.js`));

// Loaded as the nodes are: a static import may get another copy, with state of its own.
const kept = () => import('../../runtime/support/kept.js');
const configNodes = () => import('../../nodes/shared/config-nodes.js');

async function ourNodes() {
  const folder = new URL('../../nodes/', import.meta.url);
  const names = readdirSync(folder).filter((name) => existsSync(new URL(`${name}/node.ts`, folder)));
  const modules = await Promise.all(names.map((name) => import(new URL(`${name}/node.ts`, folder).href)));
  // The helper leaves the runtime's hooks out of the API that it gives to nodes.
  return modules.map((module) => (RED) => module.default(Object.assign(RED, { hooks })));
}

/**
 * Call inside `describe`. Runs flows in a real Node-RED, as a user's own installation would, with the config nodes
 * `site` and `broker`. What reaches the node `out` is collected in `received`, and what reaches Catch in `caught`.
 */
export function withFlows() {
  const context: any = {
    async load(nodes, { credentials = {}, broker = {}, extraNodes = [] } = {}) {
      const collector = (RED) =>
        RED.nodes.registerType('collect', function (this: any, config) {
          RED.nodes.createNode(this, config);
          this.on('input', (msg, _send, done) => {
            context[config.into].push(msg);
            done();
          });
        });
      const flow = [
        { id: 'tab', type: 'tab' },
        { id: 'site', type: 'field-site', folder: context.folder },
        { id: 'broker', type: 'field-broker', mode: 'embedded', port: context.mqttPort, ...broker },
        ...[
          { id: 'out', type: 'collect', into: 'received' },
          { id: 'catch', type: 'catch', wires: [['errors']] },
          { id: 'errors', type: 'collect', into: 'caught' },
          ...nodes,
        ].map((node) => ({
          z: 'tab',
          ...(!node.type.endsWith('-broker') && { x: 0, y: 0 }),
          ...(node.type.startsWith('field-') && { site: 'site', broker: 'broker' }),
          ...node,
        })),
      ];
      await helper.load([...CORE_NODES, ...(await ourNodes()), collector, ...extraNodes], flow, {
        site: { adminPassword: 'test-password' },
        ...credentials,
      });
      await (await kept()).keptSettled();
      context.site = await (await configNodes()).sites.find({ nodes: helper } as any, 'site').opening;
    },
    send: (id, msg) => helper.getNode(id).receive(msg),
    /** Stops everything, as the end of the process would. The next `load` finds the same data. */
    async stop() {
      await helper.unload();
      await (await kept()).stopUnused();
    },
  };
  beforeEach(async () => {
    Object.assign(context, { folder: scratchFolder(), mqttPort: await freePort(), received: [], caught: [] });
    await helper.startServer();
  });
  afterEach(async () => {
    await context.stop();
    await helper.stopServer();
  });
  return context;
}
