import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { usePlace } from '../router.js';
import { useSession } from '../store/session/index.js';
import { useHiddenModules } from '../store/settings/index.js';
import { useStatus } from '../store/status/index.js';
import { advancedLinks, pageLinks, renderLink } from './menu.js';

@customElement('fs-sidebar')
export class Sidebar extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: flex;
        flex: none;
        flex-direction: column;
        width: 228px;
        padding: 0 var(--space-3) var(--space-4);
        overflow-y: auto;
        border-right: 1px solid var(--color-border-base);
        background: var(--color-bg-surface);
      }
      .brand {
        flex: none;
        gap: 10px;
        height: 56px;
        padding: 0 var(--space-1);
        font-size: var(--text-large);
        letter-spacing: -0.01em;
      }
      nav {
        flex: 1;
        padding-top: var(--space-2);
      }
      a {
        display: flex;
        align-items: center;
        gap: 10px;
        height: var(--control-height);
        margin-bottom: 2px;
        padding: 0 10px;
        border-radius: var(--radius-control);
        color: var(--color-text-secondary);
        font-weight: 500;
      }
      a:hover {
        background: var(--color-bg-hover);
        color: var(--color-text-primary);
      }
      a[aria-current] {
        background: var(--color-accent-soft);
        color: var(--color-accent);
      }
      .badge {
        margin-left: auto;
      }
      .external {
        --icon-size: 14px;
        margin-left: auto;
      }
      fs-section {
        margin-top: var(--space-3);
      }
      fs-section::part(summary),
      p {
        padding: 0 10px;
      }
      /* Otherwise Settings and the flow editor are below the edge of a laptop's screen. */
      @media (max-height: 980px) and (pointer: fine) {
        nav {
          --control-height: 30px;
          padding-top: 0;
        }
        a {
          margin-bottom: 0;
        }
        fs-section {
          margin-top: var(--space-1);
        }
      }
    `,
  ];

  private readonly session = useSession(this);
  private readonly status = useStatus(this);

  constructor() {
    super();
    usePlace(this);
    useHiddenModules(this);
  }

  override render(): TemplateResult {
    const { site } = this.status.state;
    const advanced = advancedLinks(this.session.state, site);
    return html`
      <strong class="brand row"><fs-logo></fs-logo>Fieldstation</strong>
      <nav aria-label=${t('shell.navigation')}>
        ${pageLinks(this.session.state, 'tab', 'main').map(renderLink)}
        ${advanced.length > 0 ? html`<fs-section open heading=${t('shell.advanced')}>${advanced.map(renderLink)}</fs-section>` : nothing}
      </nav>
      ${site ? html`<p class="muted small">${t('shell.version', { version: site.version })}</p>` : nothing}
    `;
  }
}
