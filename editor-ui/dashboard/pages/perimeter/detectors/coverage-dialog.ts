import { html, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Entity } from '../../../../../runtime/model/entity.js';
import { t, unitSymbol } from '../../../../i18n/index.js';
import { FormDialog } from '../../../form-dialog.js';
import { useDevices } from '../../../store/devices/index.js';

const MAX_COVERAGE_M = 50_000;

@customElement('fs-coverage-dialog')
export class CoverageDialog extends FormDialog {
  @property({ attribute: false }) detector!: Entity;
  @state() private radiusM?: number;
  private readonly devices = useDevices(this);

  override connectedCallback(): void {
    super.connectedCallback();
    this.radiusM = this.detector.coverageM;
  }

  protected save(): Promise<unknown> {
    return this.devices.update(this.detector.id, { coverageM: this.radiusM ?? null });
  }

  override render(): TemplateResult {
    return this.renderForm(
      t('detectors.coverageOf', { name: this.detector.name }),
      html`<fs-number
        autofocus
        label=${t('detectors.radius')}
        unit=${unitSymbol('m')}
        hint=${t('detectors.radiusHint')}
        min="1"
        max=${MAX_COVERAGE_M}
        .value=${this.radiusM}
        @change=${({ detail }: CustomEvent<number | undefined>) => (this.radiusM = detail)}
      ></fs-number>`,
    );
  }
}
