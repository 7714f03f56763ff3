import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import type { Entity, MeshRole } from '../../../runtime/model/entity.js';
import '../../components/combobox.js';
import { baseStyles } from '../../components/index.js';
import '../../components/map/position-picker.js';
import { t } from '../../i18n/index.js';
import { nativeId, useDevices, zoneNames } from '../store/devices/index.js';
import { siteBasemap } from '../store/map/index.js';
import { useStatus } from '../store/status/index.js';
import { succeeded } from '../store/wrappers.js';
import './card-lines-field.js';
import './color-field.js';
import { changeOf, errorsOf, type FormErrors, formOf, pointOf, type ProfileForm } from './profile-form.js';

const MESHES = ['meshcore', 'meshtastic'];
const ROLES: MeshRole[] = ['repeater', 'room', 'companion', 'sensor'];

@customElement('fs-device-settings')
export class DeviceSettings extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .position {
        margin: var(--space-2) 0 var(--space-3);
      }
      .coordinates {
        display: grid;
        grid-template-columns: 1fr 1fr;
        gap: var(--space-3);
      }
      fs-button {
        justify-self: start;
      }
    `,
  ];

  @property({ attribute: false }) device!: Entity;
  /** Kept apart from the device, so that a live update never overwrites what is being typed. */
  @state() private edits: Partial<ProfileForm> = {};
  @state() private submitted = false;
  @state() private saving = false;
  private readonly devices = useDevices(this);
  private readonly status = useStatus(this);

  private get form(): ProfileForm {
    return { ...formOf(this.device), ...this.edits };
  }

  private edit(field: keyof ProfileForm): (event: CustomEvent<unknown>) => void {
    return ({ detail }) => (this.edits = { ...this.edits, [field]: detail });
  }

  private onPick({ detail: point }: CustomEvent<{ lat: number; lon: number }>): void {
    this.edits = { ...this.edits, lat: String(point.lat), lon: String(point.lon) };
  }

  private async onSubmit(event: Event): Promise<void> {
    event.preventDefault();
    this.submitted = true;
    if (this.saving || Object.keys(errorsOf(this.form)).length > 0) return;
    this.saving = true;
    const { edits } = this;
    const saved = await succeeded(this.devices.update(this.device.id, changeOf(this.device, edits)));
    if (saved && this.edits === edits) this.edits = {};
    this.saving = this.submitted = false;
  }

  private renderPosition(form: ProfileForm, errors: FormErrors): TemplateResult {
    return html`<div class="position stack">
      <fs-position-picker
        .basemap=${siteBasemap(this.status.state.site)}
        .landmarks=${Object.values(this.devices.state.byId).filter(({ id }) => id !== this.device.id)}
        .value=${pointOf(form)}
        @change=${this.onPick}
      ></fs-position-picker>
      <div class="coordinates">
        <fs-input
          type="number"
          label=${t('device.latitude')}
          .value=${form.lat}
          .error=${errors.lat ?? ''}
          @change=${this.edit('lat')}
        ></fs-input>
        <fs-input
          type="number"
          label=${t('device.longitude')}
          .value=${form.lon}
          .error=${errors.lon ?? ''}
          @change=${this.edit('lon')}
        ></fs-input>
      </div>
    </div>`;
  }

  private renderRole(form: ProfileForm): TemplateResult {
    const roles = ROLES.map((value) => ({ value, label: t(`mesh.role.${value}`) }));
    return html`<fs-select
      label=${t('device.role')}
      hint=${t('mesh.roleHint')}
      .options=${[{ value: '', label: t('mesh.roleReported') }, ...roles]}
      .value=${form.role}
      @change=${this.edit('role')}
    ></fs-select>`;
  }

  override render(): TemplateResult {
    const { form, device } = this;
    const errors = this.submitted ? errorsOf(form) : {};
    return html`<form class="stack" @submit=${this.onSubmit}>
      <fs-input
        label=${t('device.alias')}
        hint=${t('device.aliasHint')}
        placeholder=${device.reportedName ?? nativeId(device.id)}
        maxlength="80"
        .value=${form.alias}
        @change=${this.edit('alias')}
      ></fs-input>
      <fs-combobox
        custom
        label=${t('station.zone')}
        hint=${t('home.zoneHint')}
        .options=${zoneNames(this.devices.state).map((zone) => ({ value: zone, label: zone }))}
        .value=${form.zone}
        @change=${this.edit('zone')}
        @choose=${this.edit('zone')}
      ></fs-combobox>
      <fs-input
        label=${t('device.tags')}
        hint=${t('device.tagsHint')}
        .value=${form.tags}
        .error=${errors.tags ?? ''}
        @change=${this.edit('tags')}
      ></fs-input>
      <fs-input
        type="number"
        label=${t('device.expectedPeriod')}
        hint=${t('device.periodHint')}
        .value=${form.periodMinutes}
        .error=${errors.periodMinutes ?? ''}
        @change=${this.edit('periodMinutes')}
      ></fs-input>
      ${MESHES.includes(device.namespace) ? this.renderRole(form) : nothing}
      <div>
        <fs-switch
          label=${t('device.fixedPosition')}
          .checked=${form.fixed}
          @change=${this.edit('fixed')}
        ></fs-switch>
        ${form.fixed ? this.renderPosition(form, errors) : nothing}
        <fs-switch
          label=${t('device.hide')}
          .checked=${form.hidden}
          @change=${this.edit('hidden')}
        ></fs-switch>
      </div>
      <fs-card-lines-field
        .device=${device}
        .value=${form.cardLines}
        @change=${this.edit('cardLines')}
      ></fs-card-lines-field>
      <fs-color-field
        .value=${form.cardColor}
        .error=${errors.cardColor ?? ''}
        @change=${this.edit('cardColor')}
      ></fs-color-field>
      <fs-button type="submit" variant="primary" ?busy=${this.saving}>${t('common.save')}</fs-button>
    </form>`;
  }
}
