import { Optional, type Static, Type } from '@sinclair/typebox';
import { OneOf, Shape, Time } from '../schema.js';

/** `refused` is for want of a right or of proof; `failed` is for any other cause. */
export const AUDIT_OUTCOMES = ['ok', 'refused', 'failed'] as const;
export type AuditOutcome = (typeof AUDIT_OUTCOMES)[number];

export const AuditEntry = Shape(
  {
    seq: Type.Integer(),
    time: Time,
    actor: Type.String(),
    address: Optional(Type.String()),
    action: Type.String(),
    subject: Optional(Type.String()),
    outcome: OneOf(AUDIT_OUTCOMES),
    detail: Optional(Type.String()),
    before: Optional(Type.Unknown()),
    after: Optional(Type.Unknown()),
    hash: Type.String(),
  },
  { title: 'AuditEntry' },
);
export type AuditEntry = Static<typeof AuditEntry>;
