import type { OutgoingFrame } from '../../model/frame.js';
import type { SimulatedDevice } from '../device.js';
import { Random } from '../random.js';
import { Air } from './air.js';
import { MeshNode } from './mesh-node.js';
import { GATEWAYS, ROUTERS, VALLEY } from './valley.js';

/** Each sees what the gateways are about to publish, and returns true for a frame that it takes in their place. */
export const radioClients = new Set<(frame: OutgoingFrame) => boolean>();

export function valleyAir(): Air {
  return new Air(GATEWAYS, ROUTERS, new Random(868));
}

class OverheardNode extends MeshNode {
  override report(time: number): OutgoingFrame[] {
    return super.report(time).filter((frame) => ![...radioClients].some((takes) => takes(frame)));
  }
}

/** A valley's mesh. Each node's first report holds everything that it ever sends. */
export function demoMesh(): SimulatedDevice[] {
  const air = valleyAir();
  return VALLEY.map((plan) => new OverheardNode(plan, air));
}
