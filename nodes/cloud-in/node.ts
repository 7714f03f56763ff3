import { Type } from '@sinclair/typebox';
import type { CloudMethod } from '../../runtime/features/cloud/cloud.js';
import { CLOUD_METHODS, MethodName, RPC_CODES, RpcError } from '../../runtime/model/cloud.js';
import { InputError } from '../../runtime/model/errors.js';
import { settingsReader } from '../../runtime/model/schema.js';
import { SECOND } from '../../runtime/model/time.js';
import { closeCall, openCall, TimeoutS } from '../shared/cloud-calls.js';
import { withSite } from '../shared/config-nodes.js';
import { defineNode } from '../shared/define-node.js';
import type { Node, NodeConfig, NodeRed } from '../shared/node-red.js';
import { throttledStatus } from '../shared/status.js';

const readSettings = settingsReader(Type.Object({ method: MethodName, timeoutS: TimeoutS }));

function setUp(RED: NodeRed, node: Node, config: NodeConfig): void {
  const { method, timeoutS } = readSettings(config);
  if (method.startsWith('rpc.') || CLOUD_METHODS.some((own) => own === method))
    throw new InputError('invalid', `The name ${method} is reserved; choose another`);

  const underWay = new Set<string>();
  let calls = 0;
  let isLate = false;
  const showStatus = throttledStatus(node, () => ({
    fill: isLate ? 'yellow' : 'green',
    shape: 'dot',
    text: isLate ? RED._('status.late') : RED._('status.calls', { calls }),
  }));

  const answer: CloudMethod = async (params, expectsReply) => {
    const call = expectsReply ? openCall(timeoutS * SECOND) : undefined;
    calls++;
    showStatus();
    node.send({ topic: method, payload: params ?? {}, cloudCall: call?.id ?? null });
    if (!call) return undefined;
    underWay.add(call.id);
    const outcome = await call.outcome;
    underWay.delete(call.id);
    isLate = 'error' in outcome && outcome.error.code === RPC_CODES.timeout;
    showStatus();
    if ('error' in outcome) throw outcome.error;
    return outcome.result;
  };

  void withSite(RED, node, config, ({ cloud: { methods } }) => {
    if (methods.has(method)) {
      node.error(`Another node answers ${method} already`);
      return node.status({ fill: 'red', shape: 'ring', text: RED._('status.taken') });
    }
    methods.set(method, answer);
    return () => {
      methods.delete(method);
      const error = new RpcError(RPC_CODES.internal, "The station's flows were restarted during the call");
      underWay.forEach((id) => closeCall(id, { error }));
    };
  });
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-cloud-in', (node, config) => setUp(RED, node, config));
}
