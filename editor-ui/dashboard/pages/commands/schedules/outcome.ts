import { html, type TemplateResult } from 'lit';
import type { ScheduleRun } from '../../../../../runtime/model/schedule.js';
import type { IconName, Tone } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';

const LOOKS: Record<ScheduleRun['outcome'], [Tone, IconName]> = {
  running: ['accent', 'play'],
  done: ['ok', 'check-circle'],
  failed: ['danger', 'close-circle'],
  stopped: ['neutral', 'minus-circle'],
  interrupted: ['warn', 'alert'],
  missed: ['warn', 'clock'],
  overlapped: ['warn', 'minus-circle'],
};

export function outcomeBadge({ outcome }: ScheduleRun): TemplateResult {
  const [tone, icon] = LOOKS[outcome];
  return html`<fs-badge tone=${tone} icon=${icon}>${t(`schedules.outcome.${outcome}`)}</fs-badge>`;
}

/** For a run that never started, when it was due. */
export const timeOfRun = ({ outcome, dueAt, startedAt }: ScheduleRun): number =>
  outcome === 'missed' ? (dueAt ?? startedAt) : startedAt;
