import { html, nothing, type TemplateResult } from 'lit';
import type { Alarm } from '../../../runtime/model/alarm.js';
import { type Level, LEVEL_STYLES } from '../../components/alarm-style.js';
import { now } from '../../components/index.js';
import { formatDate, formatTime, t } from '../../i18n/index.js';
import { eventTitle } from '../observations/event-title.js';
import { hrefWith } from '../router.js';
import { nativeId } from '../store/devices/index.js';

/** A link that opens an alarm's drawer over the current page. */
export function alarmHref(id: string): string {
  return hrefWith({ alarm: id, device: undefined, tab: undefined });
}

export const levelLabel = (level: Level): string => t(`alarms.level.${level}`);

/** A flow may raise an alarm with no message. An event rule's has the event's name first, or after the device's. */
export function titleOf({ message, rule, key, data }: Alarm): string {
  const event = data?.condition === 'event' ? data.event : undefined;
  if (typeof event !== 'string') return message || rule?.name || key;
  const lead = message.startsWith(event) ? '' : ': ';
  return message.replace(lead + event, () => lead + eventTitle(event));
}

export const deviceOf = ({ entity, entityName }: Alarm): string | undefined =>
  entityName ?? (entity && nativeId(entity));

/** Its device and rule, unless the title names them already. */
export function originsOf(alarm: Alarm): string[] {
  const title = titleOf(alarm);
  return [deviceOf(alarm) ?? '', alarm.rule?.name ?? ''].filter((name) => !title.includes(name));
}

/** The time, with the date unless that is today. */
export function formatMoment(time: number): string {
  const date = formatDate(time);
  return date === formatDate(now()) ? formatTime(time) : `${date}, ${formatTime(time)}`;
}

export function levelBadge(level: Level): TemplateResult {
  const { tone, icon } = LEVEL_STYLES[level];
  return html`<fs-badge tone=${tone} icon=${icon}>${levelLabel(level)}</fs-badge>`;
}

/** Whether the condition lasts and whether someone has seen it are two facts, so they get a badge each. */
export function stateBadges({ active, acknowledged, shelvedUntil }: Alarm): TemplateResult {
  return html`
    <fs-badge tone=${active ? 'danger' : 'ok'} icon=${active ? 'pulse' : 'check-circle'}
      >${t(active ? 'alarms.state.active' : 'alarms.state.cleared')}</fs-badge
    >
    <fs-badge tone=${acknowledged ? 'neutral' : 'warn'} icon=${acknowledged ? 'check' : 'bell'}
      >${t(acknowledged ? 'alarms.state.acknowledged' : 'alarms.state.unacknowledged')}</fs-badge
    >
    ${shelvedUntil === undefined ? nothing : html`<fs-badge tone="accent" icon="clock">${t('alarms.shelvedUntil', { time: formatMoment(shelvedUntil) })}</fs-badge>`}
  `;
}
