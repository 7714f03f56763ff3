import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { baseStyles, listenToWindow } from '../../components/index.js';
import { currentLanguage, currentUnits } from '../../i18n/index.js';
import { useLive } from '../store/live/index.js';
import { useSession } from '../store/session/index.js';
import './shell.js';
import './sign-in.js';
import './toasts.js';

/** The root: sign-in or the shell, with the live socket open for as long as someone is signed in. */
@customElement('fs-app')
export class App extends LitElement {
  static override styles = [
    baseStyles,
    css`
      .waiting {
        display: grid;
        place-items: center;
        height: 100dvh;
        padding: var(--space-page);
      }
    `,
  ];

  private readonly session = useSession(this);
  private readonly live = useLive(this);
  private disconnect?: () => void;

  constructor() {
    super();
    for (const type of ['language-change', 'units-change'])
      listenToWindow(this, type, () => this.requestUpdate());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.session.restore();
  }

  protected override willUpdate(): void {
    document.documentElement.lang = currentLanguage();
    if (this.session.state.user) {
      this.disconnect ??= this.live.connect();
    } else {
      this.disconnect?.();
      this.disconnect = undefined;
    }
  }

  private renderScreen(): TemplateResult {
    const { user, error } = this.session.state;
    if (user) return html`<fs-shell></fs-shell>`;
    if (user === null) return html`<fs-sign-in></fs-sign-in>`;
    return html`<div class="waiting">
      ${error ? html`<fs-load-error message=${error} @retry=${() => this.session.restore()}></fs-load-error>` : html`<fs-spinner></fs-spinner>`}
    </div>`;
  }

  override render(): TemplateResult {
    return html`${keyed(`${currentLanguage()} ${currentUnits()}`, this.renderScreen())}<fs-toasts
      ></fs-toasts>`;
  }
}
