import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { EntityFilter } from '../../../../../runtime/model/entity-filter.js';
import '../../../../components/duration-field.js';
import '../../../../components/entity-filter.js';
import { baseStyles, emit } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { filterOptions, useDevices } from '../../../store/devices/index.js';
import { useTracking } from '../../../store/tracking/index.js';
import { succeeded } from '../../../store/wrappers.js';
import { formButtons, formStyles } from '../form-parts.js';

const LENGTHS = ['forGood', 'timed'] as const;
type Length = (typeof LENGTHS)[number];
const YEAR_S = 31_536_000;

/** Starts a run. It fires `close`. */
@customElement('fs-tracking-start')
export class StartForm extends LitElement {
  static override styles = [baseStyles, formStyles];

  /** The id of a device to begin with. */
  @property() device = '';

  @state() private targets: EntityFilter = {};
  @state() private length: Length = 'forGood';
  @state() private forS?: number = 3600;
  @state() private busy = false;

  private readonly tracking = useTracking(this);
  private readonly devices = useDevices(this);

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('device') && this.device) this.targets = { entities: [this.device] };
  }

  private async onSubmit(event: Event): Promise<void> {
    event.preventDefault();
    if (this.busy) return;
    this.busy = true;
    const forS = this.length === 'timed' ? this.forS : undefined;
    if (await succeeded(this.tracking.start({ targets: this.targets, forS }))) emit(this, 'close');
    this.busy = false;
  }

  private renderDuration(): TemplateResult {
    return html`<fs-duration
      required
      label=${t('tracking.duration')}
      min="1"
      max=${YEAR_S}
      .value=${this.forS}
      @change=${({ detail }: CustomEvent<number | undefined>) => (this.forS = detail)}
    ></fs-duration>`;
  }

  override render(): TemplateResult {
    return html`<form class="stack" @submit=${this.onSubmit}>
      <fs-entity-filter
        label=${t('tracking.what')}
        .value=${this.targets}
        .options=${filterOptions(this.devices.state)}
        @change=${({ detail }: CustomEvent<EntityFilter>) => (this.targets = detail)}
      ></fs-entity-filter>
      <fs-segmented
        label=${t('tracking.howLong')}
        .options=${LENGTHS.map((value) => ({ value, label: t(`tracking.${value}`) }))}
        .value=${this.length}
        @change=${({ detail }: CustomEvent<Length>) => (this.length = detail)}
      ></fs-segmented>
      ${this.length === 'timed' ? this.renderDuration() : nothing}
      ${formButtons(this, t('tracking.start'), { busy: this.busy })}
    </form>`;
  }
}
