import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Entity } from '../../../../../runtime/model/entity.js';
import { baseStyles, emit } from '../../../../components/index.js';
import { t, unitSymbol } from '../../../../i18n/index.js';
import { useDevices } from '../../../store/devices/index.js';
import { succeeded } from '../../../store/wrappers.js';

const MAX_COVERAGE_M = 50_000;

@customElement('fs-coverage-dialog')
export class CoverageDialog extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: contents;
      }
    `,
  ];

  @property({ attribute: false }) detector!: Entity;
  @state() private radiusM?: number;
  @state() private busy = false;
  private readonly devices = useDevices(this);

  override connectedCallback(): void {
    super.connectedCallback();
    this.radiusM = this.detector.coverageM;
  }

  private async submit(event: Event): Promise<void> {
    event.preventDefault();
    this.busy = true;
    const saved = await succeeded(this.devices.update(this.detector.id, { coverageM: this.radiusM ?? null }));
    this.busy = false;
    if (saved) emit(this, 'close');
  }

  override render(): TemplateResult {
    const close = (): void => emit(this, 'close');
    return html`<fs-modal heading=${t('detectors.coverageOf', { name: this.detector.name })} @close=${close}>
      <form @submit=${this.submit}>
        <fs-number
          autofocus
          label=${t('detectors.radius')}
          unit=${unitSymbol('m')}
          hint=${t('detectors.radiusHint')}
          min="1"
          max=${MAX_COVERAGE_M}
          .value=${this.radiusM}
          @change=${({ detail }: CustomEvent<number | undefined>) => (this.radiusM = detail)}
        ></fs-number>
      </form>
      <fs-button slot="footer" @click=${close}>${t('common.cancel')}</fs-button>
      <fs-button
        slot="footer"
        variant="primary"
        ?busy=${this.busy}
        @click=${() => this.renderRoot.querySelector('form')!.requestSubmit()}
        >${t('common.save')}</fs-button
      >
    </fs-modal>`;
  }
}
