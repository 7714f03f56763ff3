import { html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles } from '../../../../components/index.js';
import '../../../../components/number-field.js';
import { t } from '../../../../i18n/index.js';
import { zoneLabel, zonesWith } from '../../commands/schedules/zones.js';
import { cardStyles } from '../card-styles.js';
import { SettingsDraft } from './settings-draft.js';

@customElement('fs-presence-time')
export class TimeCard extends LitElement {
  static override styles = [baseStyles, cardStyles];

  private readonly draft = new SettingsDraft(this);

  private renderZone(name: 'timeZone' | 'scannerTimeZone'): TemplateResult {
    const zone = this.draft.value[name] ?? 'UTC';
    return html`<fs-select
      label=${t(`presenceSetup.${name}`)}
      hint=${t(`presenceSetup.${name}Hint`)}
      .options=${zonesWith(zone).map((value) => ({ value, label: zoneLabel(value) }))}
      .value=${zone}
      @change=${this.draft.setter(name)}
    ></fs-select>`;
  }

  override render(): TemplateResult {
    return html`<fs-card heading=${t('presenceSetup.time')}>
      <form class="stack" @submit=${this.draft.submit}>
        <div class="fields">${this.renderZone('timeZone')}${this.renderZone('scannerTimeZone')}</div>
        <fs-number
          required
          integer
          min="1"
          max="31"
          label=${t('presenceSetup.rotation')}
          hint=${t('presenceSetup.rotationHint')}
          .value=${this.draft.value.rotationDays}
          @change=${this.draft.setter('rotationDays')}
        ></fs-number>
        <div>${this.draft.saveButton()}</div>
      </form>
    </fs-card>`;
  }
}
