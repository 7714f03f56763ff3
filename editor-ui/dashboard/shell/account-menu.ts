import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { baseStyles } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { renderPreferenceRows } from '../preference-rows.js';
import { hrefTo } from '../router.js';
import { useSession } from '../store/session/index.js';
import { succeeded } from '../store/wrappers.js';
import './notice-dialog.js';

@customElement('fs-account-menu')
export class AccountMenu extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .trigger {
        display: grid;
        place-items: center;
        width: 44px;
        height: 44px;
        border-radius: 50%;
        outline-offset: -4px;
      }
      [popover] {
        inset: calc(52px + env(safe-area-inset-top)) var(--space-3) auto auto;
        width: 280px;
        padding: 0;
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-card);
        background: var(--color-bg-surface);
        color: inherit;
        box-shadow: var(--shadow-overlay);
      }
      section {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: var(--space-2);
        padding: var(--space-3) var(--space-4);
      }
      section + section {
        border-top: 1px solid var(--color-border-base);
      }
      .actions {
        gap: 0;
        padding: 6px;
      }
      .actions > * {
        color: inherit;
        gap: 10px;
        height: var(--control-height);
        padding: 0 10px;
        border-radius: var(--radius-control);
      }
      .actions > :hover {
        background: var(--color-bg-hover);
      }
    `,
  ];

  private readonly session = useSession(this);
  @query('[popover]') private readonly menu!: HTMLElement;

  override render(): TemplateResult | typeof nothing {
    const { user } = this.session.state;
    if (!user) return nothing;
    return html`
      <button class="trigger" popovertarget="menu" aria-label=${t('account.menu')}>
        <fs-avatar name=${user.username}></fs-avatar>
      </button>
      <div id="menu" popover>
        <section>
          <div>
            <h3 class="truncate">${user.username}</h3>
            <p class="muted small">${t(`account.role.${user.role}`)}</p>
          </div>
        </section>
        <section>${renderPreferenceRows()}</section>
        <section class="actions">
          <a class="row" href=${hrefTo('/account')} @click=${() => this.menu.hidePopover()}>
            <fs-icon class="muted" name="key"></fs-icon>${t('account.title')}
          </a>
          <button class="row" @click=${() => succeeded(this.session.signOut())}>
            <fs-icon class="muted" name="sign-out"></fs-icon>${t('account.signOut')}
          </button>
        </section>
      </div>
      ${user.noticeDue ? html`<fs-notice-dialog></fs-notice-dialog>` : nothing}
    `;
  }
}
