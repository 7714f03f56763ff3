import { Type } from '@sinclair/typebox';
import type { AlarmLogRow } from '../../runtime/features/alarms/alarm-log.js';
import { type AlarmChange, AlarmSignal } from '../../runtime/model/alarm.js';
import { InputError } from '../../runtime/model/errors.js';
import { checkDepth } from '../../runtime/model/limits.js';
import { checker, settingsReader } from '../../runtime/model/schema.js';
import { SECOND } from '../../runtime/model/time.js';
import { forgetCursor } from '../../runtime/store/cursors.js';
import { withSite } from '../shared/config-nodes.js';
import { defineNode, onInput } from '../shared/define-node.js';
import { followLog, trackMessages } from '../shared/follow-log.js';
import type { Msg, NodeRed } from '../shared/node-red.js';
import { throttledStatus } from '../shared/status.js';

const readSettings = settingsReader(
  Type.Object({
    remindMinutes: Type.Number({ minimum: 0, default: 240 }),
    escalateMinutes: Type.Number({ minimum: 0, default: 0 }),
  }),
);
const checkSignal = checker(AlarmSignal);
const MAX_SIGNAL_LENGTH = 16_384;

/** A copy, since the alarm outlives the message. */
function signalOf({ payload, topic }: Msg): AlarmSignal {
  if (typeof payload !== 'object' || payload === null) {
    throw new InputError(
      'invalid',
      'msg.payload must be a signal, such as {"key": "pump", "message": "The pump has stopped"}',
    );
  }
  checkDepth(payload);
  const text = JSON.stringify({ key: topic, ...payload });
  if (text.length > MAX_SIGNAL_LENGTH)
    throw new InputError('too_large', `A signal holds at most ${MAX_SIGNAL_LENGTH} characters`);
  const signal = checkSignal(JSON.parse(text), 'msg.payload');
  return { ...signal, message: signal.message || signal.key };
}

const messageOf = (payload: AlarmChange): Msg => ({ topic: `alarm/${payload.change}`, payload });

export default function register(RED: NodeRed): void {
  trackMessages(RED);
  defineNode(RED, 'field-alarm', (node, config) => {
    const nagging = readSettings(config);
    const name = `alarms/${node.id}`;

    const opening = withSite(RED, node, config, ({ alarms }) => {
      const showStatus = throttledStatus(node, () => {
        const counts = { active: alarms.active().length, open: alarms.board.open().length };
        return counts.open > 0
          ? { fill: counts.active > 0 ? 'red' : 'yellow', shape: 'dot', text: RED._('status.open', counts) }
          : { fill: 'green', shape: 'dot', text: RED._('status.quiet') };
      });
      const sendUnsaved = (change: AlarmChange): void => node.send(messageOf(structuredClone(change)));
      const timer = setInterval(() => alarms.board.tick(nagging), SECOND);
      alarms.on('change', showStatus).on('unsaved', sendUnsaved);
      showStatus();
      return () => {
        clearInterval(timer);
        alarms.off('change', showStatus).off('unsaved', sendUnsaved);
      };
    });

    onInput(node, async (msg) => {
      const signal = signalOf(msg);
      await (await opening).alarms.signal(signal, msg.replay === true);
    });

    followLog<AlarmLogRow>(RED, node, config, {
      name,
      patienceMs: 0,
      urgent: true,
      logOf: ({ alarms }) => alarms.log,
      accepts: ({ muted }) => !muted,
      deliver: ({ body }, stamp) => node.send({ ...messageOf(JSON.parse(body) as AlarmChange), ...stamp }),
      onRemoved: ({ store }) => forgetCursor(store.writer, name),
    });
  });
}
