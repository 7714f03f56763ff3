import { css, html, nothing, type TemplateResult } from 'lit';
import { t } from '../../../i18n/index.js';

export const saveBarStyles = css`
  footer {
    position: sticky;
    bottom: 0;
    margin-block: calc(-1 * var(--space-3));
    padding-block: var(--space-3);
    background: var(--color-bg-base);
  }
`;

/** Ends a tab that is one long form, and stays in view. Not an element, since the button must share the form's root. */
export function renderSaveBar<Settings>(draft: Settings, saved: Settings, saving: boolean): TemplateResult {
  const isChanged = JSON.stringify(draft) !== JSON.stringify(saved);
  return html`<footer class="row">
    <fs-button type="submit" variant="primary" ?busy=${saving} ?disabled=${!isChanged}
      >${t('common.save')}</fs-button
    >
    <span class="muted small" role="status">${isChanged ? t('settings.unsaved') : nothing}</span>
  </footer>`;
}
