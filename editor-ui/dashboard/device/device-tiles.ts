import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import type { Entity } from '../../../runtime/model/entity.js';
import { baseStyles } from '../../components/index.js';
import { metricLabel, t } from '../../i18n/index.js';
import {
  addTile,
  isShown,
  type Layout,
  type LayoutChange,
  removeTile,
  setTile,
  settingOf,
  useHome,
} from '../store/home/index.js';
import { succeeded } from '../store/wrappers.js';
import { valuesOf } from './summary.js';

/** What this user's Home page shows of one device. Each change is saved at once. */
@customElement('fs-device-tiles')
export class DeviceTiles extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .switches {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
        column-gap: var(--space-2);
      }
    `,
  ];

  @property({ attribute: false }) device!: Entity;
  private readonly home = useHome(this);

  override connectedCallback(): void {
    super.connectedCallback();
    void this.home.load();
  }

  private renderSwitch(
    label: string,
    checked: boolean,
    changeTo: (on: boolean) => LayoutChange,
  ): TemplateResult {
    const onChange = async (event: CustomEvent<boolean>): Promise<void> => {
      const control = event.target as HTMLInputElement;
      if (!(await succeeded(this.home.amend(changeTo(event.detail))))) control.checked = checked;
    };
    return html`<fs-switch
      label=${label}
      .checked=${checked}
      ?disabled=${!this.home.state.saved}
      @change=${onChange}
    ></fs-switch>`;
  }

  private renderPin(layout: Layout, metric: string): TemplateResult {
    const id = { deviceId: this.device.id, metric };
    const isPinned = settingOf(layout, id) !== undefined;
    return this.renderSwitch(metricLabel(metric), isPinned, (on) => (on ? addTile : removeTile)(id));
  }

  override render(): TemplateResult {
    const { device } = this;
    const layout = this.home.state.saved ?? [];
    const id = { deviceId: device.id };
    const setting = settingOf(layout, id);
    const pins = valuesOf(device).map(({ metric }) => this.renderPin(layout, metric));
    return html`<h3>${t('home.yours')}</h3>
      <div class="switches">
        ${this.renderSwitch(t('home.show'), isShown(device, setting), (on) => (on ? addTile : removeTile)(id))}
        ${this.renderSwitch(t('home.favourite'), Boolean(setting?.isFavorite), (isFavorite) => setTile(id, { isFavorite }))}
      </div>
      ${pins.length > 0 ? html`<fs-section heading=${t('home.pin')}><div class="switches">${pins}</div></fs-section>` : nothing}`;
  }
}
