import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { ExportKind, ExportQuery } from '../../../runtime/model/api/data.js';
import { baseStyles, emit } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { exportUrl } from '../store/data/index.js';
import { fromField } from '../../components/moment-field.js';

const FORMATS = { csv: 'CSV', json: 'JSON', geojson: 'GeoJSON' };
type Format = keyof typeof FORMATS;
const WITH_PLACES: ExportKind[] = ['positions', 'tracks', 'inventory', 'targets', 'alarms', 'commands'];

/** The part of the data that a page's filters leave. */
export interface Narrowing {
  /** Says what will be exported. */
  note: string;
  urlOf(format: string, range: Pick<ExportQuery, 'from' | 'to'>): string;
}

/** It fires `close`. */
@customElement('fs-data-export')
export class DataExport extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        --modal-width: 440px;
        display: contents;
      }
      fs-segmented {
        width: 100%;
        margin-bottom: var(--space-1);
      }
    `,
  ];

  @property() kind!: ExportKind;
  /** Narrows tracks to one network. */
  @property() namespace?: string;
  @property({ attribute: false }) narrowing?: Narrowing;
  @state() private format: Format = 'csv';
  @state() private typed = { from: '', to: '' };

  private renderEnd(end: 'from' | 'to', error = ''): TemplateResult {
    return html`<fs-input
      type="datetime-local"
      label=${t(`data.${end}`)}
      hint=${t(`data.${end}Hint`)}
      error=${error}
      .value=${this.typed[end]}
      @change=${({ detail }: CustomEvent<string>) => (this.typed = { ...this.typed, [end]: detail })}
    ></fs-input>`;
  }

  private download(url: string): void {
    Object.assign(document.createElement('a'), { href: url, download: '' }).click();
    emit(this, 'close');
  }

  override render(): TemplateResult {
    const { kind, namespace, narrowing } = this;
    const formats = Object.entries(FORMATS).filter(
      ([value]) => value !== 'geojson' || WITH_PLACES.includes(kind),
    );
    const close = (): void => emit(this, 'close');
    const range = { from: fromField(this.typed.from), to: fromField(this.typed.to) };
    const reversed = (range.from ?? 0) > (range.to ?? Infinity);
    return html`<fs-modal heading=${t('data.exportKind', { kind: t(`data.kind.${kind}`) })} @close=${close}>
      <div class="stack">
        ${narrowing ? html`<fs-notice tone="accent">${narrowing.note}</fs-notice>` : nothing}
        <div>
          <fs-segmented
            label=${t('data.format')}
            .options=${formats.map(([value, label]) => ({ value, label }))}
            .value=${this.format}
            @change=${({ detail }: CustomEvent<Format>) => (this.format = detail)}
          ></fs-segmented>
          <p class="muted small">${t(`data.format.${this.format}`)}</p>
        </div>
        ${this.renderEnd('from')}${this.renderEnd('to', reversed ? t('data.badRange') : '')}
      </div>
      <fs-button slot="footer" @click=${close}>${t('common.cancel')}</fs-button>
      <fs-button
        slot="footer"
        variant="primary"
        icon="download"
        ?disabled=${reversed}
        @click=${() => this.download(narrowing?.urlOf(this.format, range) ?? exportUrl(kind, this.format, { ...range, namespace }))}
        >${t('data.download')}</fs-button
      >
    </fs-modal>`;
  }
}
