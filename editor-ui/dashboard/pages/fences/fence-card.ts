import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Geofence } from '../../../../runtime/model/geofence.js';
import { describeFence } from '../../../components/fences/describe.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { hrefTo } from '../../router.js';

/** The popup of a fence on the map page. */
@customElement('fs-fence-card')
export class FenceCard extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        padding: var(--space-3) var(--space-4) var(--space-4);
      }
      .row {
        margin-top: var(--space-3);
      }
    `,
  ];

  @property({ attribute: false }) fence!: Geofence;
  @property({ type: Number }) inside = 0;
  @property({ type: Boolean }) editable = false;

  override render(): TemplateResult {
    const { id, name, enabled } = this.fence;
    return html`
      <h2 class="wrap">${name}</h2>
      <p class="muted small">${describeFence(this.fence)}</p>
      <p>${enabled ? t('fences.inside', { count: this.inside }) : t('fences.disabled')}</p>
      <div class="row">
        <fs-button compact href=${hrefTo('/fences', { focus: id })}>${t('map.details')}</fs-button>
        ${this.editable ? html`<fs-button compact icon="edit" href=${hrefTo('/fences', { edit: id })}>${t('fences.edit')}</fs-button>` : nothing}
      </div>
    `;
  }
}
