import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { baseStyles } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { hrefTo } from '../router.js';
import type { Route } from '../routes.js';
import { may, useSession } from '../store/session/index.js';
import { showsModule, useHiddenModules } from '../store/settings/index.js';

/** Loads and shows one route's page. The shell makes a new one for each route. */
@customElement('fs-outlet')
export class Outlet extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        position: relative;
        height: 100%;
        overflow-y: auto;
        isolation: isolate;
      }
      .padded {
        max-width: 1360px;
        margin: 0 auto;
        padding: var(--space-page);
      }
      .fill,
      .fill > * {
        height: 100%;
      }
      .padded,
      .fill {
        animation: appear 0.15s ease-out;
      }
      @keyframes appear {
        from {
          opacity: 0;
        }
      }
    `,
  ];

  @property({ attribute: false }) route?: Route;
  @state() private page?: HTMLElement;
  @state() private failed = false;
  private readonly session = useSession(this);
  private readonly hiddenModules = useHiddenModules(this);

  protected override firstUpdated(): void {
    const { route } = this;
    route?.load().then(
      () => (this.page = document.createElement(route.tag)),
      () => (this.failed = true),
    );
  }

  private renderHidden({ title, icon }: Route, home: TemplateResult): TemplateResult {
    if (!this.hiddenModules.state) return html`<fs-spinner></fs-spinner>`;
    return html`<fs-empty-state
      icon=${icon}
      heading=${t('settings.moduleHidden', { name: t(title) })}
      description=${t('settings.moduleHiddenHint')}
    >
      ${may(this.session.state, 'admin') ? html`<fs-button href=${hrefTo('/settings', { view: 'modules' })}>${t('settings.toModules')}</fs-button>` : home}
    </fs-empty-state>`;
  }

  override render(): TemplateResult {
    const home = html`<fs-button href=${hrefTo('/')}>${t('shell.toOverview')}</fs-button>`;
    if (!this.route)
      return html`<fs-empty-state icon="search" heading=${t('shell.notFound')}>${home}</fs-empty-state>`;
    if (!may(this.session.state, this.route.role)) {
      return html`<fs-empty-state icon="lock" heading=${t('shell.forbidden')}>${home}</fs-empty-state>`;
    }
    if (!showsModule(this.route.module)) return this.renderHidden(this.route, home);
    if (this.failed) {
      return html`<fs-empty-state
        icon="alert"
        heading=${t('shell.pageFailed')}
        description=${t('shell.pageFailedHint')}
      >
        <fs-button @click=${() => location.reload()}>${t('shell.reload')}</fs-button>
      </fs-empty-state>`;
    }
    if (!this.page) return html`<fs-spinner></fs-spinner>`;
    return html`<div class=${this.route.fill ? 'fill' : 'padded'}>${this.page}</div>`;
  }
}
