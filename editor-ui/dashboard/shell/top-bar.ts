import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles, type Tone } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { hrefTo, usePlace } from '../router.js';
import { findRoute } from '../routes.js';
import { type LiveState, useLive } from '../store/live/index.js';
import { useStatus } from '../store/status/index.js';
import './account-menu.js';
import { isUnderMore } from './menu.js';

const CONNECTION_TONES: Record<LiveState['connection'], Tone> = {
  connecting: 'neutral',
  connected: 'ok',
  disconnected: 'warn',
};

@customElement('fs-top-bar')
export class TopBar extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        z-index: 2;
        padding-top: env(safe-area-inset-top);
        border-bottom: 1px solid var(--color-border-base);
        background: var(--color-bg-surface);
      }
      header {
        height: 55px;
        padding: 0 calc(var(--space-page) - 6px) 0 var(--space-page);
      }
      nav {
        color: var(--color-text-secondary);
        font-weight: 500;
      }
      nav fs-icon {
        --icon-size: 14px;
      }
      a {
        color: inherit;
      }
      a:hover,
      [aria-current] {
        color: var(--color-text-primary);
      }
      .back {
        margin: 0 calc(-1 * var(--space-2));
      }
    `,
  ];

  private readonly place = usePlace(this);
  private readonly live = useLive(this);
  private readonly status = useStatus(this);

  override render(): TemplateResult {
    const route = findRoute(this.place.path);
    const { site } = this.status.state;
    const { connection } = this.live.state;
    return html`<header class="row">
      ${
        isUnderMore(route)
          ? html`<fs-button
              class="back phone-only"
              variant="ghost"
              icon="arrow-left"
              label=${t('shell.back')}
              href=${hrefTo('/more')}
            ></fs-button>`
          : html`<fs-logo class="phone-only"></fs-logo>`
      }
      <nav class="row grow" aria-label=${t('shell.breadcrumbs')}>
        <a class="truncate" href=${hrefTo('/')}>${site?.name}</a>
        ${route && site ? html`<fs-icon class="desktop-only" name="chevron-right"></fs-icon><span class="desktop-only" aria-current="page">${t(route.title)}</span>` : nothing}
      </nav>
      ${site?.demo ? html`<fs-badge tone="accent">${t('shell.demo')}</fs-badge>` : nothing}
      <fs-badge
        role="status"
        data-connection=${connection}
        tone=${CONNECTION_TONES[connection]}
        icon=${connection === 'connected' ? 'pulse' : 'clock'}
        >${t(`shell.live.${connection}`)}</fs-badge
      >
      <fs-account-menu></fs-account-menu>
    </header>`;
  }
}
