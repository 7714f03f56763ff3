// Actions and fields come from the gateway's routes, so one that has no text of its own is spelled out.
import { formatDateTime, lookUp, t } from '../../../../i18n/index.js';
import type { AuditFault } from '../../../store/audit/index.js';

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const spelledOut = (name: string): string =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[-_]/g, ' ')
    .toLowerCase();
const wordFor = (name: string): string => lookUp('audit', `word.${name}`) ?? spelledOut(name);

export const areaLabel = (area: string): string => capitalised(wordFor(area));

export function actionLabel(action: string): string {
  const things = action.split('.');
  const verb = things.pop()!;
  return (
    lookUp('audit', `action.${action}`) ?? capitalised(`${things.map(wordFor).join(' › ')}: ${wordFor(verb)}`)
  );
}

export function actorLabel(actor: string): string {
  const [kind = '', ...name] = actor.split(':');
  const label = name.length > 0 && lookUp('audit', `actor.${kind}`);
  return label ? `${label} ${name.join(':')}` : actor;
}

/** A made-up id says nothing to a reader, so it is set apart from the name before it. */
export function partsOfSubject(subject = ''): { name: string; id?: string } {
  const [, name = subject, id] = /^(.+) \(([\da-f-]{16,})\)$/.exec(subject) ?? [];
  return { name, id };
}

export const fieldLabel = (path: string): string =>
  capitalised(
    path
      .split('.')
      .map(spelledOut)
      .join(' › ')
      .replace(/(?<=[a-z]) (m|s|ms|dbm|deg)$/, ', $1'),
  );

export function valueLabel(path: string, value: unknown): string {
  if (typeof value === 'boolean') return t(value ? 'audit.yes' : 'audit.no');
  if (typeof value === 'number')
    return /[a-z]At$/.test(path) && Math.abs(value) < 8.64e15 ? formatDateTime(value) : String(value);
  if (typeof value !== 'string' || value === '') return '—';
  return value === '***' ? t('audit.secret') : value;
}

export const faultLabel = ({ kind, seq, count = 1 }: AuditFault): string =>
  t(`audit.fault.${kind}`, { seq: String(seq), count });
