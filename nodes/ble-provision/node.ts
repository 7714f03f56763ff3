import { findNearby } from '../../runtime/features/provisioning/nearby.js';
import type { Provisioning } from '../../runtime/features/provisioning/provisioning.js';
import { readProvisioningSettings } from '../../runtime/features/provisioning/settings.js';
import type { Attempt, NewDevice } from '../../runtime/model/api/provisioning.js';
import { InputError } from '../../runtime/model/errors.js';
import { brokers, withSite } from '../shared/config-nodes.js';
import { defineNode, onInput } from '../shared/define-node.js';
import type { Node, NodeConfig, NodeRed, Status } from '../shared/node-red.js';
import { rejectionOf } from '../shared/problems.js';
import { throttledStatus } from '../shared/status.js';
import { type Order, orderOf } from './order.js';

const MAX_MESSAGES = 100;

/** What failed before an attempt could begin. */
interface Refusal {
  externalId?: string;
  status: 'failed';
  failure: { code: string; message: string };
}
type Outcome = Attempt | Refusal;

function refusalOf(error: unknown, externalId?: string): Refusal {
  const { code, message } = rejectionOf(error);
  return { externalId, status: 'failed', failure: { code, message } };
}

function setUp(RED: NodeRed, node: Node, config: NodeConfig): void {
  const settings = {
    ...readProvisioningSettings({ ...config, password: node.credentials?.password }),
    broker: config.broker ? brokers.find(RED, config.broker).broker : undefined,
  };
  const closing = new AbortController();
  /** The ids of this node's attempts that have not ended. */
  const own = new Set<string>();
  let messages = 0;

  let latest: Status = {};
  const refresh = throttledStatus(node, () => latest);
  function show(fill: Status['fill'], key: string, values?: Record<string, unknown>): void {
    latest = { fill, shape: 'dot', text: RED._(`status.${key}`, values) };
    refresh();
  }

  const opening = withSite(RED, node, config, ({ provisioning }) => {
    const showStep = ({ id, status, step }: Attempt): void => {
      if (own.has(id) && status === 'running') show('blue', step);
    };
    const withdraw = provisioning.offer(settings);
    provisioning.attempts.on('change', showStep);
    return () => {
      closing.abort();
      withdraw();
      provisioning.attempts.off('change', showStep);
      // One that has begun goes on, since its device may have the details already.
      for (const { id, step } of provisioning.attempts.running())
        if (own.has(id) && step === 'waiting') void provisioning.attempts.cancel(id);
    };
  });

  async function add(provisioning: Provisioning, device: NewDevice): Promise<Outcome> {
    try {
      const { id } = provisioning.add(device, settings);
      own.add(id);
      show('blue', 'waiting');
      return await provisioning.attempts.ended(id).finally(() => own.delete(id));
    } catch (error) {
      return refusalOf(error, device.externalId);
    }
  }

  async function devicesOf(provisioning: Provisioning, order: Order): Promise<NewDevice[]> {
    if ('devices' in order) return order.devices;
    const { nearby, ...shared } = order;
    show('blue', 'listening');
    const found = await findNearby(provisioning, settings, nearby, closing.signal);
    if (found.length === 0) show('grey', 'noneNearby');
    return found.map((externalId) => ({ ...shared, externalId }));
  }

  async function carryOut(order: Order, report: (outcome: Outcome) => void): Promise<void> {
    const { provisioning } = await opening;
    try {
      for (const device of await devicesOf(provisioning, order))
        if (!closing.signal.aborted) report(await add(provisioning, device));
    } catch (error) {
      report(refusalOf(error));
    }
  }

  onInput(node, async (msg, send) => {
    const { payload } = msg;
    // It may hold a password, which must reach neither Catch nor Complete.
    delete msg.payload;
    if (msg.replay === true) return show('grey', 'replay');
    const order = orderOf(payload);
    if (messages >= MAX_MESSAGES)
      throw new InputError('queue_full', `${MAX_MESSAGES} messages are waiting already`);
    messages++;
    await carryOut(order, (outcome) => {
      if (closing.signal.aborted) return;
      const { status, externalId, failure } = outcome;
      if (failure) show('red', `failed.${failure.code}`);
      else show('green', 'added');
      const result = {
        ...msg,
        topic: [status, externalId].filter(Boolean).join('/'),
        payload: structuredClone(outcome),
      };
      send(failure ? [null, result] : [result, null]);
    }).finally(() => messages--);
  });
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-ble-provision', (node, config) => setUp(RED, node, config), {
    password: { type: 'password' },
  });
}
