import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { ExportKind } from '../../../runtime/model/api/data.js';
import { t } from '../../i18n/index.js';
import { may, useSession } from '../store/session/index.js';
import './export-dialog.js';
import type { Narrowing } from './export-dialog.js';

/** Opens the export of one kind of data. It shows only to those who may export. */
@customElement('fs-export-button')
export class ExportButton extends LitElement {
  static override styles = css`
    :host {
      display: contents;
    }
  `;

  @property() kind: ExportKind = 'inventory';
  /** Narrows tracks to one network. */
  @property() namespace?: string;
  @property({ attribute: false }) narrowing?: Narrowing;
  /** Shows only the icon. */
  @property({ type: Boolean }) compact = false;

  private readonly session = useSession(this);
  @state() private open = false;

  override render(): TemplateResult | typeof nothing {
    if (!may(this.session.state, 'analyst')) return nothing;
    const label = t('data.exportKind', { kind: t(`data.kind.${this.kind}`) });
    return html`<fs-button
        icon="download"
        .label=${this.compact ? label : undefined}
        @click=${() => (this.open = true)}
        >${this.compact ? nothing : label}</fs-button
      >
      ${this.open ? html`<fs-data-export .kind=${this.kind} .namespace=${this.namespace} .narrowing=${this.narrowing} @close=${() => (this.open = false)}></fs-data-export>` : nothing}`;
  }
}
