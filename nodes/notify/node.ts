import { Type } from '@sinclair/typebox';
import { openChannel } from '../../runtime/bridges/notify/channels.js';
import { notificationOf } from '../../runtime/features/notifications/notification.js';
import {
  type NotifierOptions,
  RunningNotifier,
} from '../../runtime/features/notifications/running-notifier.js';
import { readSelection } from '../../runtime/features/notifications/selection.js';
import type { LinkStatus } from '../../runtime/links/link.js';
import type { Broker } from '../../runtime/links/mqtt/broker.js';
import { Notifier } from '../../runtime/model/api/notifications.js';
import { InputError } from '../../runtime/model/errors.js';
import { settingsReader } from '../../runtime/model/schema.js';
import { brokers, openSites, withSite } from '../shared/config-nodes.js';
import { type CredentialTypes, defineNode, onInput } from '../shared/define-node.js';
import { replayKeyOf } from '../shared/follow-log.js';
import type { Node, NodeConfig, NodeRed, Status } from '../shared/node-red.js';
import { throttledStatus } from '../shared/status.js';

const CREDENTIALS: CredentialTypes = {
  url: { type: 'password' },
  secret: { type: 'password' },
  token: { type: 'password' },
  username: { type: 'text' },
  password: { type: 'password' },
  keyPassphrase: { type: 'password' },
};

const readSettings = settingsReader(
  Type.Object({
    channel: { ...Notifier.properties.channel, default: 'webhook' },
  }),
);

function statusOf(RED: NodeRed, { state, detail, waiting: count }: RunningNotifier['status']): Status {
  if (state === 'unset') return { fill: 'grey', shape: 'ring', text: RED._('status.unset') };
  const text = [count > 0 && RED._('status.waiting', { count }), detail].filter(Boolean).join(': ');
  return state === 'ok'
    ? { fill: 'green', shape: 'dot', text: text || RED._('status.ready') }
    : { fill: 'red', shape: 'ring', text };
}

function setUp(RED: NodeRed, node: Node, config: NodeConfig): void {
  const { channel: kind } = readSettings(config);
  const select = readSelection(config);
  const identity = { id: node.id, name: node.name || kind, channel: kind };
  let broker: Broker | undefined;
  let channel: NotifierOptions['channel'];
  try {
    const form = { ...config, ...node.credentials };
    channel = openChannel(kind, form, () => (broker = brokers.find(RED, config.broker).broker));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    node.error((channel = error).message);
  }

  let running: RunningNotifier | undefined;
  const onChange = throttledStatus(node, () => (running ? statusOf(RED, running.status) : {}));
  const opening = withSite(RED, node, config, ({ store, notifiers }) => {
    const notifier = (running = new RunningNotifier({ store, identity, channel, onChange }));
    const onLink = ({ state }: LinkStatus): void => {
      if (state === 'connected') notifier.retryNow();
    };
    notifiers.set(node.id, notifier);
    broker?.on('status', onLink);
    notifier.start();
    onChange();
    return () => {
      notifiers.delete(node.id);
      broker?.off('status', onLink);
      return notifier.stop();
    };
  });

  onInput(node, async (msg) => {
    const { entities } = (await opening).store;
    const notification = notificationOf(msg.payload, {
      key: replayKeyOf(msg),
      nameOf: (entity) => entities.get(entity)?.name,
    });
    await running?.notify(notification, select(notification));
  });
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-notify', (node, config) => setUp(RED, node, config), CREDENTIALS);

  const guard = RED.auth.needsPermission('field-notify.write');
  RED.httpAdmin.post('/field-notify/:id/test', guard, ({ params }, response, next) => {
    const notifier = [...openSites].map(({ notifiers }) => notifiers.get(params.id!)).find(Boolean);
    if (notifier) notifier.test().then((result) => response.json(result), next);
    else response.json({ delivered: false, detail: RED._('test.notRunning') });
  });
}
