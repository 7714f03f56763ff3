import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { t } from '../i18n/index.js';
import './button.js';
import { emit } from './events.js';
import { baseStyles } from './styles.js';

/** Turns through a list that runs from new to old. It shows nothing while everything fits on one page. */
@customElement('fs-cursor-pager')
export class CursorPager extends LitElement {
  static override styles = [
    baseStyles,
    css`
      nav {
        justify-content: flex-end;
      }
    `,
  ];

  /** The cursor of each older page on the way to the one shown. */
  @property({ attribute: false }) value: string[] = [];
  @property({ attribute: false }) next?: string | null;

  protected override willUpdate(): void {
    this.hidden = !this.next && this.value.length === 0;
  }

  override render(): TemplateResult {
    const { value, next } = this;
    return html`<nav class="row" aria-label=${t('common.pages')}>
      <fs-button ?disabled=${value.length === 0} @click=${() => emit(this, 'change', value.slice(0, -1))}
        >${t('common.newer')}</fs-button
      >
      <fs-button
        ?disabled=${!next || next === value.at(-1)}
        @click=${() => emit(this, 'change', [...value, next])}
        >${t('common.older')}</fs-button
      >
    </nav>`;
  }
}
