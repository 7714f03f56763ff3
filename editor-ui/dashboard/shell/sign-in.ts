import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { baseStyles } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { useSession } from '../store/session/index.js';

/** It leaves the address alone, so signing in leads to the page that was asked for. */
@customElement('fs-sign-in')
export class SignIn extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        grid-template-rows: 1fr auto;
        justify-items: center;
        gap: var(--space-6);
        min-height: 100dvh;
        padding: var(--space-page);
        background: radial-gradient(60% 45% at 50% 0, var(--color-accent-soft), transparent);
      }
      main {
        --logo-size: 48px;
        align-self: center;
        width: min(380px, 100%);
      }
      fs-logo {
        justify-self: center;
      }
      h1,
      .hint {
        text-align: center;
      }
      fs-card {
        margin-top: var(--space-2);
      }
    `,
  ];

  private readonly session = useSession(this);
  private username = '';
  private password = '';

  override connectedCallback(): void {
    super.connectedCallback();
    document.title = t('account.signInTitle');
  }

  private onSubmit(event: Event): void {
    event.preventDefault();
    void this.session.signIn({ username: this.username.trim(), password: this.password });
  }

  override render(): TemplateResult {
    const { loading, error, expired } = this.session.state;
    return html`
      <main class="stack">
        <fs-logo></fs-logo>
        <h1>${t('account.signInTitle')}</h1>
        <fs-card>
          <form class="stack" @submit=${this.onSubmit}>
            ${expired && !error ? html`<fs-notice tone="accent">${t('account.expired')}</fs-notice>` : nothing}
            <fs-input
              autofocus
              required
              autocomplete="username"
              label=${t('account.username')}
              @change=${(event: CustomEvent<string>) => (this.username = event.detail)}
            ></fs-input>
            <fs-input
              required
              type="password"
              autocomplete="current-password"
              label=${t('account.password')}
              @change=${(event: CustomEvent<string>) => (this.password = event.detail)}
            ></fs-input>
            ${error ? html`<fs-notice>${error}</fs-notice>` : nothing}
            <fs-button type="submit" variant="primary" ?busy=${loading}>${t('account.signIn')}</fs-button>
          </form>
        </fs-card>
        <p class="hint muted small">${t('account.signInHint')}</p>
      </main>
      <footer class="row">
        <fs-language-select></fs-language-select><fs-theme-toggle></fs-theme-toggle>
      </footer>
    `;
  }
}
