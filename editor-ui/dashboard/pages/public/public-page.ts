import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { PublicInfo } from '../../../../runtime/model/api/public-view.js';
import { setClock } from '../../../components/clock.js';
import { baseStyles, listenToWindow } from '../../../components/index.js';
import { currentLanguage, currentUnits, t } from '../../../i18n/index.js';
import { ApiError } from '../../api/client.js';
import { getPublicInfo, openPublicSocket, postPass, publicTilesUrl } from '../../api/public.js';
import { messageOf } from '../../store/wrappers.js';
import { NO_PICTURE, withMessage } from './picture.js';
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

  /** Null when the site has no public view. */
  @state() private info?: PublicInfo | null;
  @state() private picture = NO_PICTURE;
  @state() private error = '';
  @state() private lost = false;
  private closeSocket?: () => void;

  constructor() {
    super();
    for (const type of ['language-change', 'units-change'])
      listenToWindow(this, type, () => this.requestUpdate());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.enter().catch((error: unknown) => (this.error = messageOf(error)));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.closeSocket?.();
  }

  private async loadInfo(): Promise<PublicInfo | null> {
    return (this.info = await getPublicInfo().catch((error: unknown) => {
      if (error instanceof ApiError && error.status === 404) return null;
      throw error;
    }));
  }

  private async enter(): Promise<void> {
    const challenge = (await this.loadInfo())?.challenge;
    if (challenge) {
      await postPass(
        await solveChallenge(this.appendChild(document.createElement('div')), challenge.siteKey),
      );
      if ((await this.loadInfo())?.challenge) throw new Error(t('publicView.needsCookies'));
    }
    if (!this.info) return;
    this.closeSocket = openPublicSocket({
      onMessage: (message) => {
        setClock(message.now);
        this.picture = withMessage(this.picture, message);
        this.lost = false;
      },
      onLost: () => void this.findWhyLost(),
    });
  }

  /** A browser hides why a socket was closed or refused. */
  private async findWhyLost(): Promise<void> {
    this.lost = true;
    const info = await this.loadInfo().catch(() => this.info);
    if (!info) this.closeSocket?.();
    // Only a page that is loaded while the check is on may run its script.
    else if (info.challenge) location.reload();
  }

  private get heading(): string {
    return this.info?.title || t('publicView.defaultTitle');
  }

  protected override willUpdate(): void {
    document.documentElement.lang = currentLanguage();
    document.title = this.heading;
  }

  private renderMap({ offlineTiles, onlineTiles }: PublicInfo): TemplateResult {
    return html`<fs-public-map
      .picture=${this.picture}
      .basemap=${offlineTiles ? { kind: 'archive', url: publicTilesUrl() } : { kind: 'outline' }}
      .onlineBasemap=${onlineTiles && { kind: 'online', ...onlineTiles }}
      .panelOpen=${matchMedia('(min-width: 1200px)').matches}
    ></fs-public-map>`;
  }

  private renderContent(): TemplateResult {
    if (this.error) {
      return html`<fs-empty-state icon="alert" heading=${t('publicView.failed')} description=${this.error}>
        <fs-button @click=${() => location.reload()}>${t('common.retry')}</fs-button>
      </fs-empty-state>`;
    }
    if (this.info === undefined) return html`<fs-spinner></fs-spinner>`;
    if (this.info === null)
      return html`<fs-empty-state
        icon="hidden"
        heading=${t('publicView.off')}
        description=${t('publicView.offHint')}
      ></fs-empty-state>`;
    if (!this.info.challenge) return this.renderMap(this.info);
    return html`<fs-empty-state
      icon="shield"
      heading=${t('publicView.checking')}
      description=${t('publicView.checkingHint')}
      ><slot></slot
    ></fs-empty-state>`;
  }

  override render(): TemplateResult {
    return html`${keyed(
      `${currentLanguage()} ${currentUnits()}`,
      html`<header class="row">
          <fs-logo></fs-logo>
          <h1 class="grow truncate">${this.heading}</h1>
          <fs-theme-toggle class="desktop-only"></fs-theme-toggle>
          <fs-language-select class="desktop-only"></fs-language-select>
          <fs-button href="./">${t('publicView.signIn')}</fs-button>
        </header>
        ${this.lost && this.info ? html`<fs-notice tone="warn">${t('publicView.lost')}</fs-notice>` : nothing}
        <main>${this.renderContent()}</main>`,
    )}`;
  }
}
