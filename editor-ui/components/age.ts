import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { formatAge, formatDateTime, SECOND, t } from '../i18n/index.js';
import { now, renderEvery } from './clock.js';

/** "3 min ago", kept current, with the full time as its tooltip. */
@customElement('fs-age')
export class Age extends LitElement {
  static override styles = css`
    :host {
      white-space: nowrap;
    }
  `;

  @property({ attribute: false }) time?: number | null;

  constructor() {
    super();
    renderEvery(this, SECOND);
  }

  override render(): TemplateResult {
    if (this.time == null) return html`${t('common.never')}`;
    return html`<time title=${formatDateTime(this.time)}>${formatAge(this.time, now())}</time>`;
  }
}
