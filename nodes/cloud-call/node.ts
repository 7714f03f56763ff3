import { Optional, Type } from '@sinclair/typebox';
import { outgoing } from '../../runtime/bridges/cloud/sharing.js';
import { MethodName, type RpcParams } from '../../runtime/model/cloud.js';
import { InputError } from '../../runtime/model/errors.js';
import { checker, OneOf, settingsReader } from '../../runtime/model/schema.js';
import { SECOND } from '../../runtime/model/time.js';
import { TimeoutS } from '../shared/cloud-calls.js';
import { withSite } from '../shared/config-nodes.js';
import { defineNode, onInput } from '../shared/define-node.js';
import { replayKeyOf } from '../shared/follow-log.js';
import type { Msg, Node, NodeConfig, NodeRed, Send, Status } from '../shared/node-red.js';
import { throttledStatus } from '../shared/status.js';

const readSettings = settingsReader(
  Type.Object({
    mode: OneOf(['call', 'notify'], { default: 'call' }),
    method: Optional(MethodName),
    timeoutS: TimeoutS,
  }),
);
const checkMethod = checker(MethodName);

/** JSON-RPC takes no bare value, and a notification needs an object to hold its stamp. */
function paramsOf(payload: unknown, takesArray: boolean): RpcParams {
  const value = outgoing(payload, 'msg.payload');
  if (value === null) return {};
  return (
    typeof value === 'object' && (takesArray || !Array.isArray(value)) ? value : { value }
  ) as RpcParams;
}

function setUp(RED: NodeRed, node: Node, config: NodeConfig): void {
  const { mode, method: fixed, timeoutS } = readSettings(config);
  const opening = withSite(RED, node, config);
  let latest: Status = {};
  const showStatus = throttledStatus(node, () => latest);

  async function handle(msg: Msg, send: Send): Promise<void> {
    if (!fixed && !msg.topic) throw new InputError('invalid', 'Name the method, in the form or in msg.topic');
    const method = fixed ?? checkMethod(msg.topic, 'msg.topic');
    const params = paramsOf(msg.payload, mode === 'call');
    const link = (await opening).cloud.requireLink();
    if (mode === 'notify') return link.notify(method, params, replayKeyOf(msg));
    send(Object.assign(msg, { payload: await link.call(method, params, timeoutS * SECOND) }));
  }

  onInput(node, async (msg, send) => {
    try {
      await handle(msg, send);
      latest = { fill: 'green', shape: 'dot', text: RED._(`status.${mode}`) };
    } catch (error) {
      latest = { fill: 'red', shape: 'ring', text: RED._('status.failed') };
      throw error;
    } finally {
      showStatus();
    }
  });
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-cloud-call', (node, config) => setUp(RED, node, config));
}
