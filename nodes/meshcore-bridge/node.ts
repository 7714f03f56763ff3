import { Type } from '@sinclair/typebox';
import { checkTopic } from '../../runtime/links/mqtt/topics.js';
import type { Command } from '../../runtime/model/command.js';
import { InputError } from '../../runtime/model/errors.js';
import { OneOf, settingsReader } from '../../runtime/model/schema.js';
import { SECOND } from '../../runtime/model/time.js';
import { PROTOCOL } from '../../runtime/protocols/meshcore/address.js';
import { type Receipt, resultOf } from '../../runtime/protocols/meshcore/bridge/commands.js';
import { BRIDGE_EVENTS, DEFAULT_EVENTS } from '../../runtime/protocols/meshcore/bridge/event-names.js';
import { BridgeEvents } from '../../runtime/protocols/meshcore/bridge/events.js';
import { parseFrame } from '../../runtime/protocols/meshcore/companion/parse.js';
import { brokers, withSite } from '../shared/config-nodes.js';
import { asError, defineNode } from '../shared/define-node.js';
import { originOf } from '../shared/follow-log.js';
import type { Msg, NodeRed } from '../shared/node-red.js';
import { radios, speaking } from '../shared/radios.js';
import { type Bridge, publish } from './bridge.js';
import { reportState } from './report-state.js';
import { refuse, takeCommands } from './take-commands.js';

const readSettings = settingsReader(
  Type.Object({
    prefix: Type.String({ maxLength: 200, default: 'meshcore' }),
    events: Type.Array(OneOf(BRIDGE_EVENTS), { default: [...DEFAULT_EVENTS] }),
    settleS: Type.Number({ minimum: 0, maximum: 600, default: 5 }),
  }),
);

function takeInput(bridge: Bridge, msg: Msg): void {
  const { topic, payload, receivedAt, receipt, error } = msg;
  if (receipt && error)
    return refuse(bridge, receipt as Receipt, (error as Error).message.replace(/^\w*Error: /, ''));
  if (receipt) return publish(bridge, [resultOf(receipt as Receipt, payload as Command)]);
  if (!Buffer.isBuffer(payload))
    throw new InputError(
      'malformed',
      'It takes the frames of a MeshCore radio, and the outcomes of its own commands',
    );
  const time = typeof receivedAt === 'number' ? receivedAt : Date.now();
  const publications = bridge.events.ofFrame(parseFrame({ topic, payload, time }), time);
  publish(bridge, publications, msg);
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-meshcore-bridge', (node, config) => {
    const settings = readSettings(config);
    const prefix = settings.prefix.replace(/\/?$/, '/');
    checkTopic(prefix);
    const { broker } = brokers.find(RED, config.broker);
    const links = speaking(PROTOCOL, radios.find(RED, config.radio));
    const bridge = { node, broker, prefix, events: new BridgeEvents(settings.events) };

    takeCommands(bridge, withSite(RED, node, config), settings.settleS * SECOND);
    reportState(RED, bridge, links);
    node.on('input', (msg, _send, done) => {
      try {
        takeInput(bridge, msg);
        done();
      } catch (error) {
        done(asError(error));
      }
      originOf(msg)?.ticket.conclude();
    });
  });
}
