import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { OpenSession } from '../../../../runtime/model/api/accounts.js';
import { baseStyles, listStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { useSession } from '../../store/session/index.js';
import { succeeded } from '../../store/wrappers.js';
import { agentName } from './agent-name.js';

const currentThenLatest = (a: OpenSession, b: OpenSession): number =>
  Number(b.current) - Number(a.current) || b.refreshedAt - a.refreshedAt;

@customElement('fs-sessions-card')
export class SessionsCard extends LitElement {
  static override styles = [baseStyles, listStyles];

  private readonly session = useSession(this);

  override connectedCallback(): void {
    super.connectedCallback();
    void this.session.loadSessions();
  }

  private renderSession({ id, agent, address, refreshedAt, current }: OpenSession): TemplateResult {
    return html`<li class="row">
      <div class="grow">
        <h3 class="truncate" title=${agent}>${agentName(agent) || t('account.unknownAgent')}</h3>
        <p class="muted small wrap">${address} · <fs-age .time=${refreshedAt}></fs-age></p>
      </div>
      ${
        current
          ? html`<fs-badge tone="ok" icon="check">${t('account.thisBrowser')}</fs-badge>`
          : html`<fs-button compact @click=${() => succeeded(this.session.endSession(id))}
              >${t('account.signOut')}</fs-button
            >`
      }
    </li>`;
  }

  override render(): TemplateResult {
    const { sessions, error } = this.session.state;
    if (error)
      return html`<fs-load-error
        message=${error}
        @retry=${() => this.session.loadSessions()}
      ></fs-load-error>`;
    if (!sessions) return html`<fs-spinner></fs-spinner>`;
    return html`<fs-card flush wrap heading=${t('account.sessions')}>
      ${sessions.length > 1 ? html`<fs-button slot="actions" compact @click=${() => succeeded(this.session.endOtherSessions())}>${t('account.signOutOthers')}</fs-button>` : nothing}
      <ul>
        ${[...sessions].sort(currentThenLatest).map((each) => this.renderSession(each))}
      </ul>
    </fs-card>`;
  }
}
