import assert from 'node:assert/strict';
import { CONFIGS_PER_NODE, listConfigs, saveConfig } from '../../runtime/features/commissioning/configs.js';
import { checkConfig } from '../../runtime/protocols/cbor/config.js';
import { configFor } from '../protocols/cbor/configs.js';
import { withSite } from '../support/site.js';

describe('saved sensor configs', () => {
  const context = withSite();
  const save = (nid, cfg_id) =>
    saveConfig(context.site, checkConfig(configFor(nid, {}, { cfg_id })).config, 'test');
  const listed = async (entity?) =>
    (await listConfigs(context.site, entity)).map(
      ({ config, active }) => `${config.cfg_id}${active ? '*' : ''}`,
    );

  it('make an unknown node a device that has not been heard', async () => {
    await save('shed', 'a');
    assert.equal(context.store.entities.get('cbor:shed').status, 'unknown');
  });

  it('have one active for each node, also when saved at once and after a restart', async () => {
    await save('shed', 'a');
    await Promise.all([save('shed', 'b'), save('shed', 'c')]);
    await save('shed-2', 'x');
    await save('shed0', 'y');
    await context.reopen();
    assert.deepEqual(await listed('cbor:shed'), ['c*', 'b', 'a']);
    assert.deepEqual(await listed(), ['y*', 'x*', 'c*', 'b', 'a']);
  });

  it("drop a node's oldest past the limit", async () => {
    for (let number = 0; number <= CONFIGS_PER_NODE; number++) await save('shed', `v${number}`);
    const kept = await listed('cbor:shed');
    assert.deepEqual([kept.length, kept.at(-1)], [CONFIGS_PER_NODE, 'v1']);
  });
});
