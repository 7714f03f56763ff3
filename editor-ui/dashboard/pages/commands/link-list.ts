import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { CommandLink } from '../../../../runtime/model/command.js';
import { baseStyles, listStyles } from '../../../components/index.js';
import { networkLabel, t } from '../../../i18n/index.js';
import { useCommands } from '../../store/commands/index.js';
import { deviceName, useDevices } from '../../store/devices/index.js';
import { succeeded } from '../../store/wrappers.js';

const RADIO_EXAMPLE = 'fieldstation start --radio meshtastic:/dev/ttyUSB0';

function stateBadge({ ready, receiveOnly }: CommandLink): TemplateResult {
  if (!ready) return html`<fs-badge tone="warn" icon="alert">${t('commands.link.down')}</fs-badge>`;
  return receiveOnly
    ? html`<fs-badge icon="mute">${t('commands.receiveOnly')}</fs-badge>`
    : html`<fs-badge tone="ok" icon="check-circle">${t('commands.link.ready')}</fs-badge>`;
}

/** The ways out, and the switch that closes them all. */
@customElement('fs-link-list')
export class LinkList extends LitElement {
  static override styles = [
    baseStyles,
    listStyles,
    css`
      fs-empty-state {
        padding-block: var(--space-2) var(--space-4);
      }
      fs-snippet {
        text-align: start;
      }
    `,
  ];

  /** What the switch was set to, until the gateway has answered. */
  @state() private wanted?: boolean;
  private readonly commands = useCommands(this);
  private readonly devices = useDevices(this);

  private async onSwitch({ detail: receiveOnly }: CustomEvent<boolean>): Promise<void> {
    this.wanted = receiveOnly;
    await succeeded(this.commands.setReceiveOnly(receiveOnly));
    this.wanted = undefined;
  }

  private renderLink(link: CommandLink): TemplateResult {
    const { name, protocol, kind, format, self, queued } = link;
    const facts = [
      networkLabel(protocol),
      t(`commands.kind.${kind}`),
      format,
      self && deviceName(this.devices.state, self),
      queued > 0 && t('commands.queued', { count: queued }),
    ];
    return html`<li class="row">
      <div class="grow">
        <p class="truncate" title=${name}>${name}</p>
        <p class="muted small wrap">${facts.filter(Boolean).join(' · ')}</p>
      </div>
      ${stateBadge({ ...link, receiveOnly: link.receiveOnly || this.commands.state.receiveOnly })}
    </li>`;
  }

  override render(): TemplateResult {
    const { links, receiveOnly } = this.commands.state;
    return html`<fs-card flush heading=${t('commands.links')}>
      ${
        links.length === 0
          ? html`<fs-empty-state
              icon="mast"
              heading=${t('commands.noLinks')}
              description=${t('commands.noLinksHint')}
            >
              <fs-snippet text=${RADIO_EXAMPLE}></fs-snippet>
            </fs-empty-state>`
          : nothing
      }
      <ul>
        ${links.toSorted((a, b) => Number(b.kind === 'radio') - Number(a.kind === 'radio')).map((link) => this.renderLink(link))}
        <li>
          <fs-switch
            label=${t('commands.receiveOnly')}
            .checked=${live(this.wanted ?? receiveOnly)}
            @change=${this.onSwitch}
          ></fs-switch>
          <p class="muted small">${t('commands.receiveOnlyHint')}</p>
        </li>
      </ul>
    </fs-card>`;
  }
}
