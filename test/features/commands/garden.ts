// A protocol as a hobbyist would write one: valves that take JSON on `garden/<valve>/do` and answer on `…/said`.
import { Type } from '@sinclair/typebox';
import type { Command } from '../../../runtime/model/command.js';
import type { Commander, CommandSet, CommandType, Exchange } from '../../../runtime/model/commander.js';
import { InputError } from '../../../runtime/model/errors.js';
import type { Decoder, Frame } from '../../../runtime/model/frame.js';
import { Shape } from '../../../runtime/model/schema.js';

interface Said {
  valve: string;
  to: string;
  ok?: boolean;
  why?: string;
  busy?: boolean;
  waitMs?: number;
  unlocked?: boolean;
}

const type = (name: string, rest: Partial<CommandType> = {}): CommandType => ({
  ...{ name, title: name, description: '', params: Shape({}), timeoutMs: 20_000 },
  targets: ['device'],
  ...rest,
});

const TYPES = [
  type('water', {
    params: Shape({ litres: Type.Integer({ minimum: 1, default: 5 }) }),
    targets: ['device', 'everyone'],
    retries: 2,
  }),
  type('label', { params: Shape({ text: Type.String({ maxBytes: 8 }) }) }),
  type('measure', { spacing: { group: 'probe', ms: 60_000 } }),
  type('drain', { destructive: true, role: 'admin', retries: 3 }),
  type('battery', { targets: ['radio'], local: true }),
  type('squirt', { maxQueuedMs: 3000 }),
  type('unlock', {
    params: Shape({
      pin: Type.String({ writeOnly: true }),
      spares: Type.Optional(Type.Array(Shape({ key: Type.String({ writeOnly: true }) }))),
    }),
    check({ params }) {
      if (params.pin === '0000') throw new InputError('invalid', `${params.pin} is too easy to guess`);
    },
  }),
];

export class Garden implements Decoder<Said>, Commander<Said> {
  readonly protocol = 'garden';
  readonly commands: CommandSet = { protocol: 'garden', types: TYPES, spacingMs: 0 };

  parse({ topic, payload }: Frame): Said {
    return { valve: topic.split('/')[1], ...JSON.parse(String(payload)) };
  }

  interpret() {
    return { observations: [] };
  }

  begin({ id, entity, name, params }: Command): Exchange<Said> {
    const valve = entity.slice('garden:'.length).replace('*', 'all');
    return {
      unanswered: name === 'label',
      frames: (attempt) => [
        {
          topic: `garden/${valve}/do`,
          payload: Buffer.from(JSON.stringify({ id, name, attempt, ...params })),
        },
      ],
      hear({ valve, to, ok = true, why, busy, waitMs, unlocked }) {
        if (to !== id) return undefined;
        if (waitMs) return { kind: 'waiting', waitMs, detail: 'Filling' };
        if (unlocked) return { kind: 'next', detail: 'Unlocked' };
        return { kind: 'answer', result: { entity: `garden:${valve}`, ok, detail: why }, retry: busy };
      },
    };
  }
}
