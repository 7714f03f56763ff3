import assert from 'node:assert/strict';
import { rigFor } from './rig.js';

const entity = 'meshcore:AB12';
const event = (name: string, cutOff = 6) => ({
  kind: 'event',
  entity,
  name,
  level: 'info',
  data: { cutOff },
});

describe('a split rule', () => {
  it('names the repeater, and holds over a restart until the mesh rejoins', () => {
    const rig = rigFor({ type: 'split' });
    rig.see({ kind: 'identity', entity, name: 'Saddle Mast' });
    rig.see(event('mesh.split'));
    rig.restart();
    rig.wait(7200, 600);
    assert.deepEqual(rig.messages(), ['The mesh has split at Saddle Mast: 6 nodes are cut off']);
    rig.see(event('mesh.rejoined'));
    assert.deepEqual(rig.messages(), []);
  });

  it('passes over a split below its limit', () => {
    const rig = rigFor({ type: 'split', minCutOff: 6 });
    rig.see(event('mesh.split', 5));
    assert.equal(rig.raised.length, 0);
    rig.see(event('mesh.split', 6));
    assert.equal(rig.raised.length, 1);
  });

  it('is not cleared by the replay of an earlier rejoin', () => {
    const rig = rigFor({ type: 'split' });
    const log = ['mesh.split', 'mesh.rejoined', 'mesh.split'].map((name) => {
      rig.wait(60, 60);
      return rig.see(event(name));
    });
    rig.restart();
    rig.replay(log);
    assert.deepEqual([rig.raised.length, rig.active().length], [2, 1]);
  });
});
