import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Scanner } from '../../../../runtime/model/api/presence.js';
import { baseStyles } from '../../../components/index.js';
import { MINUTE, SECOND, t } from '../../../i18n/index.js';
import { keepLoaded } from '../../keep-loaded.js';
import { replaceQuery, usePlace } from '../../router.js';
import { usePresence } from '../../store/presence/index.js';
import { may, useSession } from '../../store/session/index.js';
import './counts/histogram-card.js';
import './counts/now-card.js';
import './counts/range-card.js';
import './counts/scanner-list.js';
import './counts/trend-card.js';
import { chosenScanner, scannerSelect } from './scanner-select.js';
import './setup/calibration-card.js';
import './setup/key-list.js';
import './setup/ratio-card.js';
import './setup/scanner-guide.js';
import './setup/tag-list.js';
import './setup/thresholds-card.js';
import './setup/time-card.js';

const VIEWS = ['counts', 'zones', 'tags', 'settings'] as const;
type View = (typeof VIEWS)[number];

@customElement('fs-presence-page')
export class PresencePage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      fs-select {
        max-width: 240px;
      }
      fs-modal {
        --modal-width: 680px;
      }
      @media (max-width: 767px) {
        fs-select,
        fs-segmented {
          flex: 1 0 100%;
          max-width: 100%;
        }
      }
      @media (min-width: 1100px) {
        .pair {
          grid-template-columns: repeat(2, minmax(0, 1fr));
        }
        .wide {
          grid-column: 1 / -1;
        }
      }
    `,
  ];

  private readonly place = usePlace(this);
  private readonly presence = usePresence(this);
  private readonly session = useSession(this);
  private readonly settingsLoader = keepLoaded(this, MINUTE, () => this.presence.loadSettings());
  private readonly liveLoader = keepLoaded(
    this,
    3 * SECOND,
    () => this.presence.loadLive(chosenScanner()),
    () => [chosenScanner(), this.presence.state.settings],
  );
  @state() private connecting = false;

  override connectedCallback(): void {
    super.connectedCallback();
    this.presence.clear();
  }

  private get view(): View {
    const named = VIEWS.find((name) => name === this.place.param('view'));
    return named && may(this.session.state, 'operator') ? named : 'counts';
  }

  private renderCounts(scanners: Scanner[]): TemplateResult {
    if (scanners.length === 0) {
      return html`<fs-presence-now></fs-presence-now>
        <fs-card heading=${t('presenceSetup.connect')}><fs-scanner-guide></fs-scanner-guide></fs-card>`;
    }
    return html`<div class="pair stack">
      <fs-presence-now></fs-presence-now>
      <fs-presence-range></fs-presence-range>
      <fs-presence-histogram></fs-presence-histogram>
      <fs-presence-trend></fs-presence-trend>
      <fs-scanner-list
        class="wide"
        .scanners=${scanners}
        @connect=${() => (this.connecting = true)}
      ></fs-scanner-list>
    </div>`;
  }

  private renderView(scanners: Scanner[]): TemplateResult {
    const admin = may(this.session.state, 'admin');
    switch (this.view) {
      case 'counts':
        return this.renderCounts(scanners);
      case 'zones':
        return html`<fs-zone-thresholds></fs-zone-thresholds><fs-zone-calibration></fs-zone-calibration>`;
      case 'tags':
        return html`<fs-tag-list></fs-tag-list>`;
      case 'settings':
        return html`<div class="pair stack">
          <fs-presence-ratio></fs-presence-ratio>
          <fs-presence-time></fs-presence-time>
          <fs-card class="wide" ?hidden=${!admin} heading=${t('presenceSetup.keys')}
            >${admin ? html`<fs-scanner-keys></fs-scanner-keys>` : nothing}</fs-card
          >
        </div>`;
    }
  }

  private renderViewChooser(): TemplateResult {
    return html`<fs-segmented
      label=${t('commands.view')}
      .options=${VIEWS.map((value) => ({ value, label: t(`presence.view.${value}`) }))}
      .value=${this.view}
      @change=${({ detail }: CustomEvent<View>) => replaceQuery({ view: detail })}
    ></fs-segmented>`;
  }

  override render(): TemplateResult {
    const { live, settings, errors } = this.presence.state;
    const narrows = live?.scanners.length && (this.view === 'counts' || this.view === 'zones');
    return html`<div class="stack">
        <fs-page-header heading=${t('presence.title')}>
          ${narrows ? scannerSelect(live.scanners) : nothing}
          ${may(this.session.state, 'operator') ? this.renderViewChooser() : nothing}
        </fs-page-header>
        ${settings ? this.liveLoader.status(live, errors.live) : this.settingsLoader.status(settings, errors.settings)}
        ${live && settings ? this.renderView(live.scanners) : nothing}
      </div>
      ${this.connecting ? html`<fs-modal heading=${t('presenceSetup.connect')} @close=${() => (this.connecting = false)}><fs-scanner-guide></fs-scanner-guide></fs-modal>` : nothing}`;
  }
}
