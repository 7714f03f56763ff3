import { promisify } from 'node:util';
import { Optional, Type } from '@sinclair/typebox';
import { OneOf, settingsReader } from '../../runtime/model/schema.js';
import { MINUTE } from '../../runtime/model/time.js';
import { withSite } from '../shared/config-nodes.js';
import { defineNode, onInput } from '../shared/define-node.js';
import type { NodeRed } from '../shared/node-red.js';
import { throttledStatus } from '../shared/status.js';
import { QUESTIONS } from './questions.js';

const readSettings = settingsReader(
  Type.Object({
    question: OneOf(Object.keys(QUESTIONS) as (keyof typeof QUESTIONS)[], { default: 'entities' }),
    entity: Type.String({ default: '' }),
    entityType: Type.String({ default: 'str' }),
    kind: Optional(Type.String()),
    metric: Optional(Type.String()),
    search: Optional(Type.String()),
    lastMinutes: Optional(Type.Number({ exclusiveMinimum: 0 })),
    limit: Optional(Type.Integer({ minimum: 1 })),
  }),
);

export default function register(RED: NodeRed): void {
  const evaluate = promisify(RED.util.evaluateNodeProperty);
  defineNode(RED, 'field-query', (node, config) => {
    const { question, entity, entityType, lastMinutes, ...form } = readSettings(config);
    const opening = withSite(RED, node, config);
    let results: number | undefined;
    const showStatus = throttledStatus(node, () =>
      results === undefined
        ? { fill: 'red', shape: 'ring', text: RED._('status.failed') }
        : { fill: 'green', shape: 'dot', text: RED._('status.results', { count: results }) },
    );

    onInput(node, async (msg, send) => {
      results = undefined;
      try {
        const fromForm = {
          ...form,
          points: form.limit,
          entity: entity && (await evaluate(entity, entityType, node, msg)),
          from: lastMinutes && Math.max(0, Math.round(Date.now() - lastMinutes * MINUTE)),
        };
        const answer = await QUESTIONS[question](await opening, fromForm, msg.query);
        results = Array.isArray(answer.payload) ? answer.payload.length : 1;
        send(Object.assign(msg, answer));
      } finally {
        showStatus();
      }
    });
  });
}
