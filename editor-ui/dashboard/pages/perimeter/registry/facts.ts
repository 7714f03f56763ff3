import { html, nothing, type TemplateResult } from 'lit';
import { formatDate } from '../../../../i18n/index.js';

/** A calendar day is the same day in every time zone. */
export function formatDay(day?: string): string | undefined {
  return day && formatDate(new Date(`${day}T12:00`).getTime());
}

/** A fact with no value is left out. */
export function renderFacts(facts: [label: string, value?: string][]): TemplateResult {
  return html`<dl class="facts">
    ${facts.map(([label, value]) =>
      value
        ? html`<dt>${label}</dt>
            <dd class="wrap">${value}</dd>`
        : nothing,
    )}
  </dl>`;
}
