import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { baseStyles, emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';

/** New recovery codes. It is no dialog, which a stray click would close for good. It fires `close`. */
@customElement('fs-recovery-codes')
export class RecoveryCodes extends LitElement {
  static override styles = [
    baseStyles,
    css`
      ul {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(21ch, 1fr));
        gap: var(--space-2);
        padding: var(--space-3);
        border-radius: var(--radius-control);
        background: var(--color-bg-muted);
      }
    `,
  ];

  @property({ attribute: false }) codes: string[] = [];

  private download(): void {
    const text = [`Fieldstation, ${location.host}`, t('account.recoveryHint'), '', ...this.codes, ''].join(
      '\n',
    );
    const link = document.createElement('a');
    link.href = `data:text/plain;charset=utf-8,${encodeURIComponent(text)}`;
    link.download = 'fieldstation-recovery-codes.txt';
    link.click();
  }

  override render(): TemplateResult {
    return html`<div class="stack">
      <fs-notice tone="warn">${t('account.keepCodes')}</fs-notice>
      <ul class="mono" aria-label=${t('account.recoveryCodes')}>
        ${this.codes.map((code) => html`<li>${code}</li>`)}
      </ul>
      <div class="toolbar">
        <fs-button icon="download" @click=${this.download}>${t('account.download')}</fs-button>
        <fs-copy-button class="grow" .text=${this.codes.join('\n')}></fs-copy-button>
        <fs-button variant="primary" @click=${() => emit(this, 'close')}>${t('account.codesKept')}</fs-button>
      </div>
    </div>`;
  }
}
