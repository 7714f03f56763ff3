import { InputError, messageOf } from '../../runtime/model/errors.js';
import { keep, type Resource, type Stage, startKept } from '../../runtime/support/kept.js';
import type { Msg, Node, NodeConfig, NodeRed, Send } from './node-red.js';

export type CredentialTypes = Record<string, { type: 'text' | 'password' }>;

export const asError = (error: unknown): Error => (error instanceof Error ? error : new Error(String(error)));

/** Registers a node type. If `setUp` throws, the node shows the cause and passes what it receives to Catch. */
export function defineNode(
  RED: NodeRed,
  type: string,
  setUp: (node: Node, config: NodeConfig) => void,
  credentials?: CredentialTypes,
): void {
  RED.events.off('flows:started', startKept).prependListener('flows:started', startKept);
  function construct(this: Node, config: NodeConfig): void {
    RED.nodes.createNode(this, config);
    try {
      setUp(this, config);
    } catch (error) {
      this.error(messageOf(error));
      this.status({ fill: 'red', shape: 'ring', text: RED._('shared.status.badSettings') });
      this.on('input', (_msg, _send, done) => done(asError(error)));
    }
  }
  RED.nodes.registerType(type, construct, { credentials });
}

/** What `handle` throws reaches Catch. */
export function onInput(node: Node, handle: (msg: Msg, send: Send) => Promise<void>): void {
  node.on('input', (msg, send, done) => {
    handle(msg, send).then(
      () => done(),
      (error: unknown) => done(asError(error)),
    );
  });
}

/** `removed` tells a node that was deleted or disabled from one that is restarting. */
export function onClose(node: Node, close: (removed: boolean) => unknown): void {
  node.on('close', (removed, done) => {
    void (async () => await close(removed))()
      .catch((error: unknown) => node.warn(messageOf(error)))
      .finally(done);
  });
}

/** Takes a resource that outlives redeploys, for as long as this node runs. */
export function keepFor<Value extends Resource>(
  node: Node,
  stage: Stage,
  settings: unknown,
  create: () => Value,
): { resource: Value; key: string; discard: () => void } {
  const key = JSON.stringify(settings);
  const { resource, release, discard } = keep(stage, key, create);
  onClose(node, release);
  return { resource, key, discard };
}

/** What each running config node offers the nodes that point to it. */
export class ConfigNodes<Offer> {
  private readonly offers = new WeakMap<Node, Offer>();

  constructor(private readonly noun: string) {}

  offer(node: Node, offer: Offer): void {
    this.offers.set(node, offer);
  }

  find(RED: NodeRed, id: unknown): Offer {
    const node = RED.nodes.getNode(id);
    const offer = node && this.offers.get(node);
    if (offer) return offer;
    throw new InputError(
      'invalid',
      node ? `Its ${this.noun} has a bad setting` : `Choose a ${this.noun} in its settings`,
    );
  }
}
