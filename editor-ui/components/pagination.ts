import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { t } from '../i18n/index.js';
import './button.js';
import { emit } from './events.js';
import { baseStyles } from './styles.js';

/** The last page stands in for one that no longer exists. */
export function pageOf<Item>(items: Item[], wanted: number, size: number): { page: number; shown: Item[] } {
  const page = Math.max(1, Math.min(wanted, Math.ceil(items.length / size)));
  return { page, shown: items.slice((page - 1) * size, page * size) };
}

/** Pages count from 1. It shows nothing while everything fits on one. */
@customElement('fs-pagination')
export class Pagination extends LitElement {
  static override styles = [
    baseStyles,
    css`
      nav {
        justify-content: flex-end;
      }
    `,
  ];

  @property({ type: Number }) page = 1;
  @property({ type: Number }) size = 50;
  @property({ type: Number }) total = 0;

  protected override willUpdate(): void {
    this.hidden = this.total <= this.size;
  }

  override render(): TemplateResult {
    const { page, size, total } = this;
    const last = Math.min(page * size, total);
    return html`<nav class="row" aria-label=${t('common.pages')}>
      <span class="muted numeric"
        >${t('common.pageRange', { first: (page - 1) * size + 1, last, total })}</span
      >
      <fs-button
        icon="chevron-left"
        label=${t('common.previousPage')}
        ?disabled=${page === 1}
        @click=${() => emit(this, 'change', page - 1)}
      ></fs-button>
      <fs-button
        icon="chevron-right"
        label=${t('common.nextPage')}
        ?disabled=${last === total}
        @click=${() => emit(this, 'change', page + 1)}
      ></fs-button>
    </nav>`;
  }
}
