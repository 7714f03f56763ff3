import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Credentials } from '../../../runtime/model/api/accounts.js';
import { baseStyles, listenToWindow } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import { hrefTo, usePlace } from '../router.js';
import { LINK_PATH, useSession } from '../store/session/index.js';
import './sign-in/credentials-form.js';
import './sign-in/forgot-form.js';
import './sign-in/link-form.js';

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
    `,
  ];

  private readonly session = useSession(this);
  private readonly place = usePlace(this);
  @state() private forgot = false;
  @state() private chosen?: Credentials;

  constructor() {
    super();
    listenToWindow(this, 'hashchange', () => (this.forgot = false));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    document.title = t('account.signInTitle');
    void this.session.loadForm();
  }

  /** Loads the page anew, since a session that the link set aside may still be good. */
  private leaveLink(): void {
    location.replace(hrefTo('/'));
    location.reload();
  }

  private onForgot(): void {
    this.chosen = undefined;
    this.forgot = true;
  }

  private renderForm(): TemplateResult {
    if (this.forgot) return html`<fs-forgot-form @back=${() => (this.forgot = false)}></fs-forgot-form>`;
    if (this.chosen || this.place.path !== LINK_PATH)
      return html`<fs-credentials-form .given=${this.chosen} @forgot=${this.onForgot}></fs-credentials-form>`;
    const token = this.place.param('token');
    return html`${keyed(
      token,
      html`<fs-link-form
        .token=${token}
        @chosen=${({ detail }: CustomEvent<Credentials>) => (this.chosen = detail)}
        @back=${this.leaveLink}
      ></fs-link-form>`,
    )}`;
  }

  override render(): TemplateResult {
    return html`
      <main class="stack"><fs-logo></fs-logo>${this.renderForm()}</main>
      <footer class="row">
        <fs-language-select></fs-language-select><fs-theme-toggle></fs-theme-toggle>
      </footer>
    `;
  }
}
