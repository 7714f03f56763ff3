import type { OutgoingFrame } from '../../model/frame.js';
import { PORT } from '../../protocols/meshtastic/messages/enums.js';
import type { Data } from '../../protocols/meshtastic/messages/envelope.js';
import type { SimulatedDevice } from '../device.js';
import { Random } from '../random.js';
import { Air } from './air.js';
import { MeshNode } from './mesh-node.js';
import { GATEWAYS, ROUTERS, VALLEY } from './valley.js';

/** Each sees what the gateways are about to publish, and returns true for a frame that it takes in their place. */
export const radioClients = new Set<(frame: OutgoingFrame) => boolean>();

export const isTakenByRadio = (frame: OutgoingFrame): boolean =>
  [...radioClients].some((takes) => takes(frame));

/** Machines that are wired to a radio, by name. */
export const textListeners = new Map<string, (text: string, time: number) => void>();

/** Hands them a text that begins with `@`, which no person would answer. Says whether it was one. */
export function tellMachines({ portnum, payload }: Data, time: number): boolean {
  const text = portnum === PORT.text ? String(payload) : '';
  if (!text.startsWith('@')) return false;
  textListeners.forEach((listener) => listener(text, time));
  return true;
}

export function valleyAir(): Air {
  return new Air(GATEWAYS, ROUTERS, new Random(868));
}

class OverheardNode extends MeshNode {
  override report(time: number): OutgoingFrame[] {
    return super.report(time).filter((frame) => !isTakenByRadio(frame));
  }
}

/** A valley's mesh. Each node's first report holds everything that it ever sends. */
export function demoMesh(): SimulatedDevice[] {
  const air = valleyAir();
  return VALLEY.map((plan) => new OverheardNode(plan, air));
}
