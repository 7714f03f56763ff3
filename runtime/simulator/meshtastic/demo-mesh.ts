import { EventEmitter } from 'node:events';
import type { OutgoingFrame } from '../../model/frame.js';
import type { SimulatedDevice } from '../device.js';
import { Random } from '../random.js';
import { Air } from './air.js';
import { MeshNode } from './mesh-node.js';
import { GATEWAYS, ROUTERS, VALLEY } from './valley.js';

/** What the valley's gateways publish, for the one of them that also has a client. */
export const uplinks = new EventEmitter<{ frame: [OutgoingFrame] }>();

export function valleyAir(): Air {
  return new Air(GATEWAYS, ROUTERS, new Random(868));
}

class OverheardNode extends MeshNode {
  override report(time: number): OutgoingFrame[] {
    const frames = super.report(time);
    for (const frame of frames) uplinks.emit('frame', frame);
    return frames;
  }
}

/** A valley's mesh. Each node's first report holds everything that it ever sends. */
export function demoMesh(): SimulatedDevice[] {
  const air = valleyAir();
  return VALLEY.map((plan) => new OverheardNode(plan, air));
}
