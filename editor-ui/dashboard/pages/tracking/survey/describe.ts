import type { SurveyPart } from '../../../../../runtime/model/api/survey.js';
import { t } from '../../../../i18n/index.js';

export type Point = Extract<SurveyPart, { kind: 'point' }>;

export const isRecording = (part: SurveyPart): part is Point => part.kind === 'point' && part.recording;

export const isUnheard = (part: SurveyPart): boolean => part.signals === 0 && !isRecording(part);

export const rounded = (value: number): number => Math.round(value * 10) / 10 || 0;

export function describeCounts({ signals, receivers }: SurveyPart): string {
  return `${t('survey.signals', { count: signals })} · ${t('survey.receivers', { count: receivers })}`;
}
