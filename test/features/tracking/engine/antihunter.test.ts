import assert from 'node:assert/strict';
import { AntiHunter } from '../../../../runtime/features/tracking/engine/antihunter.js';
import { rig } from './support.js';

const NODES = [
  { id: 'A', lat: 47, lon: 8 },
  { id: 'B', lat: 47, lon: 8.001 },
  { id: 'C', lat: 47.001, lon: 8 },
];
/** From AntiHunter Command Center's own estimator: second, node, RSSI, position in line, lat, lon, confidence, spread. */
const CHECKS = [
  [0, 'A', -60, true, '47.0000000', '8.0000000', '0.2621', '0.00'],
  [3, 'B', -75, true, '47.0000000', '8.0002531', '0.3062', '36.93'],
  [6, 'C', -85, false, '47.0000722', '8.0002962', '0.3434', '52.26'],
  [9, 'A', -58, true, '47.0000817', '8.0002437', '0.4736', '44.16'],
  [50, 'B', -70, true, '47.0001086', '8.0003162', '0.4652', '51.72'],
] as const;
const signals = CHECKS.map(([s, receiver, rssi, positionInLine]) => {
  return { time: s * 1000, target: 'tag', receiver, rssi, positionInLine };
});

describe("AntiHunter's centroid", () => {
  it('reproduces the upstream positions', () => {
    const { play, estimates } = rig(NODES, 'antihunter');
    play(signals);
    assert.deepEqual(
      estimates.map(({ lat, lon }) => [lat.toFixed(7), lon.toFixed(7)]),
      CHECKS.map((row) => row.slice(4, 6)),
    );
  });

  it('reproduces the upstream confidence and spread', () => {
    const method = new AntiHunter();
    signals.forEach((signal, i) => {
      method.hear(signal, { ...NODES.find(({ id }) => id === signal.receiver)!, lastHeardAt: null });
      assert.deepEqual([method.confidence.toFixed(4), method.spreadM.toFixed(2)], CHECKS[i].slice(6));
    });
  });

  it('saves the first confident fix, and a doubtful one only after a long move and wait', () => {
    const { play, estimates } = rig(NODES, 'antihunter');
    play([...signals, { time: 51_000, target: 'faint', receiver: 'A', rssi: -100 }]);
    assert.deepEqual(
      estimates.map(({ worthSaving }) => worthSaving),
      [true, false, false, true, true, false],
    );
  });
});
