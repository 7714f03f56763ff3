import { html, type TemplateResult } from 'lit';
import '../../../components/wizard-steps.js';
import { t } from '../../../i18n/index.js';

const STEPS = ['node', 'config', 'send'] as const;

export function renderSteps(current: (typeof STEPS)[number]): TemplateResult {
  const steps = STEPS.map((value) => ({ value, label: t(`commissioning.step.${value}`) }));
  return html`<fs-wizard-steps .steps=${steps} current=${current}></fs-wizard-steps>`;
}
