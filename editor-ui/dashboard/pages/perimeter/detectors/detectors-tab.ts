import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Command } from '../../../../../runtime/model/command.js';
import type { Entity } from '../../../../../runtime/model/entity.js';
import { baseStyles, now, renderEvery } from '../../../../components/index.js';
import { SECOND, t } from '../../../../i18n/index.js';
import '../../../commands/command-status.js';
import { everyoneOn, useCommands } from '../../../store/commands/index.js';
import { DETECTORS, detectorsIn } from '../../../store/detectors/index.js';
import { statusAt, useDevices } from '../../../store/devices/index.js';
import { may, useSession } from '../../../store/session/index.js';
import { stepStyles } from '../../overview/step-styles.js';
import './detector-card.js';

const PAGE_SIZE = 24;
const RADIO_FLAG = 'fieldstation start --radio meshtastic:/dev/ttyUSB0';

@customElement('fs-detectors-tab')
export class DetectorsTab extends LitElement {
  static override styles = [
    baseStyles,
    stepStyles,
    css`
      :host {
        display: block;
        padding: var(--space-4) var(--space-page);
      }
      .cards {
        display: grid;
        grid-template-columns: repeat(auto-fill, minmax(min(100%, 380px), 1fr));
        gap: var(--space-4);
      }
    `,
  ];

  @state() private page = 1;
  @state() private sent?: Command;
  private readonly devices = useDevices(this);
  private readonly commands = useCommands(this);
  private readonly session = useSession(this);

  constructor() {
    super();
    renderEvery(this, 5 * SECOND);
  }

  private async askAll(): Promise<void> {
    this.sent = await this.commands
      .resend({ entity: everyoneOn(DETECTORS), name: 'STATUS' })
      .catch(() => undefined);
  }

  private renderAskAll(): TemplateResult | typeof nothing {
    if (!may(this.session.state, 'operator')) return nothing;
    return html`<div class="toolbar">
      ${this.sent ? html`<fs-command-status compact .command=${this.sent}></fs-command-status>` : nothing}
      <fs-button icon="pulse" @click=${this.askAll}>${t('detectors.askAll')}</fs-button>
    </div>`;
  }

  private renderGuide(): TemplateResult {
    const step = (name: 'wire' | 'link' | 'wake', content: unknown = nothing): TemplateResult =>
      html`<li>
        <h3>${t(`detectors.${name}`)}</h3>
        <p class="muted">${t(`detectors.${name}Hint`)}</p>
        ${content}
      </li>`;
    return html`<fs-card heading=${t('detectors.first')}>
      <p class="muted">${t('detectors.intro')}</p>
      <ol>
        ${step('wire')} ${step('link', html`<fs-snippet .text=${RADIO_FLAG}></fs-snippet>`)}
        ${step('wake', this.renderAskAll())}
      </ol>
    </fs-card>`;
  }

  private renderDetectors(detectors: Entity[]): TemplateResult {
    const total = detectors.length;
    const online = detectors.filter((detector) => statusAt(detector, now()) === 'online').length;
    const page = Math.min(this.page, Math.ceil(total / PAGE_SIZE));
    return html`<div class="stack">
      <div class="toolbar">
        <p class="grow muted">${t('detectors.online', { online, total })}</p>
        ${this.renderAskAll()}
      </div>
      <div class="cards">
        ${repeat(
          detectors.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE),
          ({ id }) => id,
          (detector) => html`<fs-detector-card .detector=${detector}></fs-detector-card>`,
        )}
      </div>
      <fs-pagination
        .page=${page}
        .size=${PAGE_SIZE}
        .total=${total}
        @change=${({ detail }: CustomEvent<number>) => (this.page = detail)}
      ></fs-pagination>
    </div>`;
  }

  override render(): TemplateResult {
    if (!this.devices.state.ready) return html`<fs-spinner></fs-spinner>`;
    const detectors = detectorsIn(this.devices.state);
    return detectors.length === 0 ? this.renderGuide() : this.renderDetectors(detectors);
  }
}
