import { Optional, type Static, Type } from '@sinclair/typebox';
import { Dictionary, OneOf, Shape, Time } from '../schema.js';
import { pagingFields } from './page.js';

export const AUDIT_OUTCOMES = ['ok', 'refused', 'failed'] as const;
export type AuditOutcome = (typeof AUDIT_OUTCOMES)[number];

/** Each is chained and bounded by itself, so that a flood of one kind pushes out no other. */
export const AUDIT_CHAINS = ['changes', 'commands', 'sign-ins', 'refusals'] as const;
export type AuditChain = (typeof AUDIT_CHAINS)[number];

const Fields = Dictionary(Type.Unknown(), {
  description: 'The fields that differ, by their dotted paths. A secret is `***`',
});

export const AuditEntry = Shape(
  {
    seq: Type.Integer(),
    time: Time,
    chain: OneOf(AUDIT_CHAINS),
    actor: Type.String({ description: "A user, or a program such as `flow:<node's name>`" }),
    address: Optional(Type.String()),
    action: Type.String({ description: '`<thing>.<verb>`, as in `geofences.change`' }),
    subject: Optional(Type.String()),
    outcome: OneOf(AUDIT_OUTCOMES, { description: '`refused` is for want of a right or of proof' }),
    detail: Optional(Type.String({ description: 'Why it ended as it did' })),
    route: Optional(Type.String({ description: 'The method and path that were called' })),
    before: Optional(Fields),
    after: Optional(Fields),
    omitted: Optional(Type.Integer({ description: 'How many further fields did not fit' })),
    hash: Type.String(),
  },
  { title: 'AuditEntry' },
);
export type AuditEntry = Static<typeof AuditEntry>;

const text = (description: string): ReturnType<typeof Type.String> =>
  Type.String({ maxLength: 200, description });

const filterFields = {
  search: Optional(text('Text anywhere in the entry, in any letter case')),
  actor: Optional(text('In any letter case')),
  action: Optional(text('An action, or its first parts, as `auth` for `auth.sign-in`')),
  outcome: Optional(OneOf(AUDIT_OUTCOMES)),
  from: Optional(Time),
  to: Optional(Time),
};

export const AuditFilter = Shape(filterFields);
export type AuditFilter = Static<typeof AuditFilter>;

export const AuditQuery = Shape({ ...filterFields, ...pagingFields });
export type AuditQuery = Static<typeof AuditQuery>;

export const AuditChoices = Shape({ actors: Type.Array(Type.String()), actions: Type.Array(Type.String()) });
export type AuditChoices = Static<typeof AuditChoices>;

export const AuditFault = Shape({
  kind: OneOf(['altered', 'missing', 'reordered', 'cut', 'unanchored'], {
    description: '`cut`: the newest entries are gone. `unanchored`: the record of the ends was lost here',
  }),
  seq: Type.Integer({ description: 'The entry; of several that are gone, the last' }),
  count: Optional(Type.Integer({ description: 'How many are gone' })),
});
export type AuditFault = Static<typeof AuditFault>;

export const AuditVerdict = Shape(
  {
    intact: Type.Boolean(),
    checked: Type.Integer(),
    faults: Type.Array(AuditFault, { description: 'The first few, oldest first' }),
  },
  { title: 'AuditVerdict' },
);
export type AuditVerdict = Static<typeof AuditVerdict>;
