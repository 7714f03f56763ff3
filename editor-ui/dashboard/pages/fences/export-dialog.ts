import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles, emit } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { exportUrl } from '../../store/geofences/index.js';

const FORMATS = [
  ['geojson', 'GeoJSON'],
  ['kml', 'KML'],
] as const;

/** Offers the downloads of every fence. It fires `close`. */
@customElement('fs-fence-export')
export class FenceExport extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        --modal-width: 440px;
        display: contents;
      }
      a.row {
        gap: var(--space-3);
        margin-top: var(--space-2);
        padding: var(--space-3);
        border: 1px solid var(--color-border-strong);
        border-radius: var(--radius-control);
        color: inherit;
      }
      a:hover {
        background: var(--color-bg-hover);
      }
    `,
  ];

  override render(): TemplateResult {
    const close = (): void => emit(this, 'close');
    return html`<fs-modal heading=${t('fences.export')} @close=${close}>
      ${FORMATS.map(
        ([format, name]) =>
          html`<a class="row" download href=${exportUrl(format)} @click=${close}>
            <fs-icon name="download"></fs-icon>
            <div class="grow">
              <strong>${name}</strong>
              <p class="muted small">${t(`fences.export.${format}`)}</p>
            </div>
          </a>`,
      )}
    </fs-modal>`;
  }
}
