import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { baseStyles } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import '../alarms/banner.js';
import { announceNewDrones } from '../drones/arrivals.js';
import { usePlace } from '../router.js';
import { findRoute } from '../routes.js';
import { useAlarms, waitingAlarms } from '../store/alarms/index.js';
import { useLive } from '../store/live/index.js';
import { useHiddenModules } from '../store/settings/index.js';
import { useStatus } from '../store/status/index.js';
import './outlet.js';
import './sidebar.js';
import './tab-bar.js';
import './top-bar.js';

/** The frame around every page. */
@customElement('fs-shell')
export class Shell extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        height: 100dvh;
        padding: 0 env(safe-area-inset-right) 0 env(safe-area-inset-left);
      }
      .column {
        display: flex;
        flex-direction: column;
      }
      main {
        flex: 1;
        min-height: 0;
        outline: none !important;
      }
      .lost {
        border-width: 0 0 1px;
        border-radius: 0;
      }
      .skip {
        position: fixed;
        top: var(--space-2);
        left: var(--space-2);
        z-index: 3;
      }
      .skip:not(:focus-within) {
        translate: 0 -100px;
      }
    `,
  ];

  private readonly place = usePlace(this);
  private readonly live = useLive(this);
  private readonly status = useStatus(this);
  private readonly alarms = useAlarms(this);
  private readonly modules = useHiddenModules(this);
  private connection = '';
  @query('main') private readonly main!: HTMLElement;

  constructor() {
    super();
    announceNewDrones(this);
  }

  protected override willUpdate(): void {
    const route = findRoute(this.place.path);
    const waiting = waitingAlarms(this.alarms.state).length;
    const title = [route && t(route.title), this.status.state.site?.name ?? 'Fieldstation']
      .filter(Boolean)
      .join(' · ');
    document.title = waiting > 0 ? `(${waiting}) ${title}` : title;
    if (this.place.param('alarm')) void import('../alarms/alarm-drawer.js');
    if (this.place.param('drone')) void import('../drones/drone-drawer.js');
    if (this.place.param('device')) void import('../device/device-drawer.js');
  }

  protected override firstUpdated(): void {
    void this.modules.load();
  }

  protected override updated(): void {
    const { connection } = this.live.state;
    if (connection === this.connection) return;
    this.connection = connection;
    // A gateway that was away may be back with other settings.
    if (connection !== 'disconnected') void this.status.loadSite();
  }

  override render(): TemplateResult {
    const device = this.place.param('device');
    // A device opened from an alarm takes its place, and gives it back on closing.
    const alarm = device ? '' : this.place.param('alarm');
    const drone = device || alarm ? '' : this.place.param('drone');
    return html`
      <fs-button class="skip" @click=${() => this.main.focus()}>${t('shell.skip')}</fs-button>
      <fs-sidebar class="desktop-only"></fs-sidebar>
      <div class="column grow">
        <fs-top-bar></fs-top-bar>
        ${this.live.state.connection === 'disconnected' ? html`<fs-notice class="lost" tone="warn">${t('shell.connectionLost')}</fs-notice>` : nothing}
        <fs-alarm-banner></fs-alarm-banner>
        <main tabindex="-1">
          ${keyed(this.place.path, html`<fs-outlet .route=${findRoute(this.place.path)}></fs-outlet>`)}
        </main>
        <fs-tab-bar class="phone-only"></fs-tab-bar>
      </div>
      ${alarm ? keyed(alarm, html`<fs-alarm-drawer .alarmId=${alarm}></fs-alarm-drawer>`) : nothing}
      ${drone ? keyed(drone, html`<fs-drone-drawer .droneId=${drone}></fs-drone-drawer>`) : nothing}
      ${device ? keyed(device, html`<fs-device-drawer .deviceId=${device}></fs-device-drawer>`) : nothing}
    `;
  }
}
