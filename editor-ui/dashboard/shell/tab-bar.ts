import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { hrefTo, usePlace } from '../router.js';
import { findRoute } from '../routes.js';
import { useSession } from '../store/session/index.js';
import { useHiddenModules } from '../store/settings/index.js';
import { isUnderMore, pageLinks, renderLink } from './menu.js';

@customElement('fs-tab-bar')
export class TabBar extends LitElement {
  static override styles = [
    baseStyles,
    css`
      nav {
        display: flex;
        padding-bottom: env(safe-area-inset-bottom);
        border-top: 1px solid var(--color-border-base);
        background: var(--color-bg-surface);
      }
      a {
        --icon-size: 22px;
        position: relative;
        display: grid;
        flex: 1;
        place-content: center;
        justify-items: center;
        gap: 2px;
        min-width: 0;
        height: 56px;
        color: var(--color-text-secondary);
        font-size: 11px;
        font-weight: 500;
      }
      .badge {
        position: absolute;
        top: 3px;
        left: calc(50% + 3px);
      }
      a:focus-visible {
        outline-offset: -4px;
      }
      a[aria-current] {
        color: var(--color-accent);
      }
    `,
  ];

  private readonly session = useSession(this);
  private readonly place = usePlace(this);

  constructor() {
    super();
    useHiddenModules(this);
  }

  override render(): TemplateResult {
    const { path } = this.place;
    const current = path === '/more' || isUnderMore(findRoute(path));
    return html`<nav aria-label=${t('shell.navigation')}>
      ${pageLinks(this.session.state, 'tab').map(renderLink)}
      ${renderLink({ label: t('shell.more'), icon: 'more', href: hrefTo('/more'), current })}
    </nav>`;
  }
}
