import { html, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { formatDuration, SECOND, t } from '../i18n/index.js';
import { NumberField } from './number-field.js';
import './select.js';

const SECONDS_IN = { seconds: 1, minutes: 60, hours: 3600, days: 86_400 };
type Unit = keyof typeof SECONDS_IN;
const UNITS = Object.keys(SECONDS_IN) as Unit[];

/** A number field with a choice of unit. Its `value`, `min` and `max` are seconds. */
@customElement('fs-duration')
export class DurationField extends NumberField {
  override min = 0;
  @state() private scale: Unit = 'minutes';

  protected override get typed(): number | undefined {
    const count = super.typed;
    // Rounded, or 1.1 hours would be 3960.0000000000005 seconds.
    return count && Math.round(count * SECONDS_IN[this.scale] * SECOND) / SECOND;
  }

  protected override show(seconds: number | undefined): void {
    if (seconds) this.scale = UNITS.findLast((unit) => seconds % SECONDS_IN[unit] === 0) ?? 'seconds';
    super.show(seconds && seconds / SECONDS_IN[this.scale]);
  }

  protected override formatLimit(seconds: number): string {
    return formatDuration(seconds * SECOND);
  }

  private onUnit({ detail: unit }: CustomEvent<Unit>): void {
    this.scale = unit;
    this.announce();
  }

  protected override renderUnit(): TemplateResult {
    return html`<fs-select
      compact
      class="unit"
      label=${t('filter.unitOf', { name: this.label })}
      .options=${UNITS.map((value) => ({ value, label: t(`filter.${value}`) }))}
      .value=${this.scale}
      @change=${this.onUnit}
    ></fs-select>`;
  }
}
