import { html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { currentUnits, setUnits, t, UNIT_SYSTEMS, type UnitSystem } from '../i18n/index.js';
import './segmented.js';

@customElement('fs-units-toggle')
export class UnitsToggle extends LitElement {
  override render(): TemplateResult {
    return html`<fs-segmented
      label=${t('map.units')}
      .options=${UNIT_SYSTEMS.map((value) => ({ value, label: t(`map.units.${value}`) }))}
      .value=${currentUnits()}
      @change=${(event: CustomEvent<UnitSystem>) => setUnits(event.detail)}
    ></fs-segmented>`;
  }
}
