import { html, type TemplateResult } from 'lit';
import type { ImportPreview, ImportQuery } from '../../../../runtime/model/geofence.js';
import type { Input } from '../../../components/input.js';
import { t } from '../../../i18n/index.js';

export type Question = ImportPreview['questions'][number];

const CHOICES = { linesAs: ['corridor', 'ring'], axisOrder: ['lon-lat', 'lat-lon'] } as const;

/** The control for something that a file leaves open. */
export function renderQuestion(
  question: Question,
  answers: ImportQuery,
  onAnswer: (answer: ImportQuery) => void,
): TemplateResult {
  const label = t(`fences.ask.${question}`);
  if (question === 'radiusM') {
    // Each answer sends the file again, so this waits for the whole number.
    const onDone = (event: Event): void => {
      event.preventDefault();
      const metres = Number((event.currentTarget as HTMLElement).querySelector<Input>('fs-input')!.value);
      const radiusM = metres > 0 ? metres : undefined;
      if (radiusM !== answers.radiusM) onAnswer({ radiusM });
    };
    return html`<form @submit=${onDone} @focusout=${onDone}>
      <fs-input type="number" label=${label} hint=${t('fences.ask.radiusHint')}></fs-input>
    </form>`;
  }
  const options = CHOICES[question].map((value) => ({ value, label: t(`fences.answer.${value}`) }));
  return html`<fs-select
    label=${label}
    .value=${answers[question] ?? ''}
    .options=${[{ value: '', label: t('fences.choose') }, ...options]}
    @change=${({ detail }: CustomEvent<string>) => onAnswer({ [question]: detail || undefined })}
  ></fs-select>`;
}
