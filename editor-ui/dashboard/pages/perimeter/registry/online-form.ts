import { html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles } from '../../../../components/index.js';
import { t } from '../../../../i18n/index.js';
import { type OnlineSettings, useAircraftRegistry } from '../../../store/aircraft-registry/index.js';
import { succeeded } from '../../../store/wrappers.js';

@customElement('fs-registry-online')
export class RegistryOnline extends LitElement {
  static override styles = baseStyles;

  @property({ attribute: false }) saved!: OnlineSettings;

  @state() private changes: Partial<OnlineSettings> = {};
  @state() private busy = false;

  private readonly registry = useAircraftRegistry(this);

  private async save(event: Event): Promise<void> {
    event.preventDefault();
    this.busy = true;
    if (await succeeded(this.registry.setOnline({ ...this.saved, ...this.changes }))) this.changes = {};
    this.busy = false;
  }

  override render(): TemplateResult {
    const { enabled, url } = { ...this.saved, ...this.changes };
    const unchanged = enabled === this.saved.enabled && url === this.saved.url;
    return html`<form class="stack" @submit=${this.save}>
      <fs-switch
        label=${t('registry.onlineSwitch')}
        .checked=${enabled}
        @change=${({ detail }: CustomEvent<boolean>) => (this.changes = { ...this.changes, enabled: detail })}
      ></fs-switch>
      <fs-input
        required
        label=${t('registry.onlineUrl')}
        hint=${t('registry.onlineHint')}
        .value=${url}
        @change=${({ detail }: CustomEvent<string>) => (this.changes = { ...this.changes, url: detail })}
      ></fs-input>
      <div class="toolbar">
        <fs-button type="submit" ?disabled=${unchanged} ?busy=${this.busy}>${t('common.save')}</fs-button>
      </div>
    </form>`;
  }
}
