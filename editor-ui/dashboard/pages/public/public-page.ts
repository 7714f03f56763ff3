import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { PublicInfo } from '../../../../runtime/model/api/public-view.js';
import { baseStyles, listenToWindow } from '../../../components/index.js';
import { currentLanguage, currentUnits, t } from '../../../i18n/index.js';
import { publicTilesUrl, useVisit } from '../../store/visit/index.js';
import './public-map.js';
import { solveChallenge } from './turnstile.js';

/** The whole document at `?public`. It asks for nothing but the public routes, whoever is signed in. */
@customElement('fs-public-page')
export class PublicPage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        flex-direction: column;
        height: 100dvh;
      }
      header {
        height: 56px;
        padding: 0 var(--space-page);
        border-bottom: 1px solid var(--color-border-base);
        background: var(--color-bg-surface);
      }
      header h1 {
        font-size: var(--text-large);
      }
      main {
        flex: 1;
        min-height: 0;
      }
      fs-notice {
        border-width: 0 0 1px;
        border-radius: 0;
      }
      fs-empty-state {
        margin-top: 12dvh;
      }
    `,
  ];

  private readonly visit = useVisit(this);

  constructor() {
    super();
    for (const type of ['language-change', 'units-change'])
      listenToWindow(this, type, () => this.requestUpdate());
  }

  protected override firstUpdated(): void {
    void this.visit.enter((siteKey) =>
      solveChallenge(this.appendChild(document.createElement('div')), siteKey),
    );
  }

  private get heading(): string {
    return this.visit.state.info?.title || t('publicView.defaultTitle');
  }

  protected override willUpdate(): void {
    document.documentElement.lang = currentLanguage();
    document.title = this.heading;
  }

  private renderMap({ offlineTiles, onlineTiles }: PublicInfo): TemplateResult {
    return html`<fs-public-map
      .picture=${this.visit.state.picture}
      .basemap=${offlineTiles ? { kind: 'archive', url: publicTilesUrl() } : { kind: 'outline' }}
      .onlineBasemap=${onlineTiles && { kind: 'online', ...onlineTiles }}
      .panelOpen=${matchMedia('(min-width: 1200px)').matches}
    ></fs-public-map>`;
  }

  private renderContent(): TemplateResult {
    const { info, error } = this.visit.state;
    if (error) {
      return html`<fs-empty-state icon="alert" heading=${t('publicView.failed')} description=${error}>
        <fs-button @click=${() => location.reload()}>${t('common.retry')}</fs-button>
      </fs-empty-state>`;
    }
    if (info === undefined) return html`<fs-spinner></fs-spinner>`;
    if (info === null)
      return html`<fs-empty-state
        icon="hidden"
        heading=${t('publicView.off')}
        description=${t('publicView.offHint')}
      ></fs-empty-state>`;
    if (!info.challenge) return this.renderMap(info);
    return html`<fs-empty-state
      icon="shield"
      heading=${t('publicView.checking')}
      description=${t('publicView.checkingHint')}
      ><slot></slot
    ></fs-empty-state>`;
  }

  override render(): TemplateResult {
    const { info, lost } = this.visit.state;
    return html`${keyed(
      `${currentLanguage()} ${currentUnits()}`,
      html`<header class="row">
          <fs-logo></fs-logo>
          <h1 class="grow truncate">${this.heading}</h1>
          <fs-theme-toggle class="desktop-only"></fs-theme-toggle>
          <fs-language-select class="desktop-only"></fs-language-select>
          <fs-button compact href="./">${t('publicView.signIn')}</fs-button>
        </header>
        ${lost && info ? html`<fs-notice tone="warn">${t('publicView.lost')}</fs-notice>` : nothing}
        <main>${this.renderContent()}</main>`,
    )}`;
  }
}
