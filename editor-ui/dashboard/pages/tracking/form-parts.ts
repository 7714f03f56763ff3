import { css, html, type TemplateResult } from 'lit';
import { emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';

export const formStyles = css`
  form.stack {
    gap: var(--space-3);
  }
  .buttons {
    justify-content: flex-end;
  }
`;

/** The foot of a form in the side panel. Cancel makes the host fire `close`. */
export function formButtons(
  host: HTMLElement,
  action: string,
  { busy = false, disabled = false },
): TemplateResult {
  return html`<div class="row buttons">
    <fs-button @click=${() => emit(host, 'close')}>${t('common.cancel')}</fs-button>
    <fs-button type="submit" variant="primary" ?busy=${busy} ?disabled=${disabled}>${action}</fs-button>
  </div>`;
}
