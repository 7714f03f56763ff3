import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { advancedLinks, pageLinks, renderLink } from '../../shell/menu.js';
import { useSession } from '../../store/session/index.js';
import { useHiddenModules } from '../../store/settings/index.js';
import { useStatus } from '../../store/status/index.js';

/** What does not fit in a phone's tab bar. */
@customElement('fs-more-page')
export class MorePage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      a {
        display: flex;
        align-items: center;
        gap: var(--space-3);
        height: 52px;
        padding: 0 var(--space-4);
        color: inherit;
        font-weight: 500;
      }
      a:focus-visible {
        outline-offset: -4px;
      }
      a + a {
        border-top: 1px solid var(--color-border-base);
      }
      fs-icon {
        color: var(--color-text-secondary);
      }
      .external {
        margin-left: auto;
      }
    `,
  ];

  private readonly session = useSession(this);
  private readonly status = useStatus(this);

  constructor() {
    super();
    useHiddenModules(this);
  }

  override render(): TemplateResult {
    const { site } = this.status.state;
    const groups = [pageLinks(this.session.state, 'main'), advancedLinks(this.session.state, site)];
    return html`<div class="stack">
      <fs-page-header heading=${t('shell.more')}></fs-page-header>
      ${groups.filter((links) => links.length > 0).map((links) => html`<fs-card flush>${links.map(renderLink)}</fs-card>`)}
      ${site ? html`<p class="muted small">${t('shell.version', { version: site.version })}</p>` : nothing}
    </div>`;
  }
}
