import { Type } from '@sinclair/typebox';
import { LiveRules } from '../../runtime/features/rules/live-rules.js';
import { completeObservation } from '../../runtime/model/draft.js';
import { splitList } from '../../runtime/model/entity-filter.js';
import { settingsReader } from '../../runtime/model/schema.js';
import { withSite } from '../shared/config-nodes.js';
import { asError, defineNode, onClose } from '../shared/define-node.js';
import type { Done, Msg, NodeRed, Send, Status } from '../shared/node-red.js';

const readSettings = settingsReader(Type.Object({ rules: Type.String({ default: '' }) }));

function statusOf(RED: NodeRed, { missing, engine: { counts } }: LiveRules): Status {
  if (missing.length > 0)
    return { fill: 'red', shape: 'ring', text: RED._('status.missing', { name: missing[0] }) };
  const fill = counts.rules === 0 ? 'grey' : counts.active > 0 ? 'yellow' : 'green';
  return { fill, shape: 'dot', text: RED._('status.running', counts) };
}

export default function register(RED: NodeRed): void {
  defineNode(RED, 'field-rule', (node, config) => {
    const chosen = splitList(readSettings(config).rules);
    let live: LiveRules | undefined;
    /** The message being judged. Signals from timers and edits have none. */
    let input: { msg: Msg; send: Send } | undefined;
    let shown: string | undefined;

    function showStatus(rules: LiveRules): void {
      const status = statusOf(RED, rules);
      if (status.text !== shown) node.status(status);
      shown = status.text;
    }

    const opening = withSite(RED, node, config, (site) => {
      const rules = (live = new LiveRules(site, {
        chosen,
        emit(payload) {
          const msg = { ...input?.msg, topic: `signal/${payload.key}`, payload };
          (input ?? node).send(msg);
        },
        onTick: () => showStatus(rules),
      }));
      showStatus(rules);
      return () => {
        live = undefined;
        rules.stop();
      };
    });

    // Any earlier, the nodes that it sends to might not exist yet.
    const start = (): void =>
      void opening.then(
        () => live?.start(),
        () => undefined,
      );
    RED.events.on('flows:started', start);
    onClose(node, () => RED.events.off('flows:started', start));

    function judge(msg: Msg, send: Send, done: Done): void {
      try {
        const origin = { time: Date.now(), source: { protocol: 'flow' } };
        const observation = completeObservation(msg.payload, origin, 'msg.payload');
        live?.start();
        input = { msg, send };
        live?.engine.observe(observation, msg.replay === true);
      } catch (error) {
        return done(asError(error));
      } finally {
        input = undefined;
      }
      done();
    }

    node.on('input', (msg, send, done) => {
      if (live) return judge(msg, send, done);
      opening.then(
        () => judge(msg, send, done),
        (error: unknown) => done(asError(error)),
      );
    });
  });
}
