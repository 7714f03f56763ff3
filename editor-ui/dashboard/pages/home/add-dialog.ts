import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Entity } from '../../../../runtime/model/entity.js';
import { baseStyles, emit, now } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { subtitleOf } from '../../device/summary.js';
import { useDevices } from '../../store/devices/index.js';
import { addTile, isShown, settingOf, useHome } from '../../store/home/index.js';
import { filterDevices, sortDevices } from '../devices/selection.js';

const MAX_LISTED = 30;

/** Adds devices of any network to the layout that is being edited. */
@customElement('fs-add-tile-dialog')
export class AddTileDialog extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: contents;
      }
      [slot='header'] {
        flex: none;
        padding: 0 var(--space-page) var(--space-2);
      }
      ul {
        min-height: 40dvh;
      }
      li {
        padding: var(--space-2) 0;
      }
      li + li {
        border-top: 1px solid var(--color-border-base);
      }
    `,
  ];

  @state() private search = '';
  private readonly devices = useDevices(this);
  private readonly home = useHome(this);

  private renderDevice(device: Entity): TemplateResult {
    return html`<li class="row">
      <div class="grow">
        <h3 class="truncate">${device.name}</h3>
        <p class="muted small truncate">${subtitleOf(device)}</p>
      </div>
      <fs-button
        icon="plus"
        label=${t('home.addNamed', { name: device.name })}
        @click=${() => this.home.edit(addTile({ deviceId: device.id }))}
      ></fs-button>
    </li>`;
  }

  override render(): TemplateResult {
    const layout = this.home.state.draft ?? [];
    const filter = { search: this.search, network: '', status: '', tag: '', hidden: '' };
    const absent = filterDevices(Object.values(this.devices.state.byId), filter, now()).filter(
      (device) => !isShown(device, settingOf(layout, { deviceId: device.id })),
    );
    const more = absent.length - MAX_LISTED;
    return html`<fs-modal heading=${t('home.addDevices')} @close=${() => emit(this, 'close')}>
      <fs-input
        slot="header"
        compact
        type="search"
        label=${t('home.search')}
        placeholder=${t('home.search')}
        @change=${({ detail }: CustomEvent<string>) => (this.search = detail)}
      ></fs-input>
      <ul>
        ${repeat(
          sortDevices(absent, 'name', now()).slice(0, MAX_LISTED),
          ({ id }) => id,
          (device) => this.renderDevice(device),
        )}
        ${more > 0 ? html`<li class="muted small">${t('filter.more', { count: more })}</li>` : nothing}
        ${absent.length === 0 ? html`<li class="muted">${t('home.nothingToAdd')}</li>` : nothing}
      </ul>
    </fs-modal>`;
  }
}
