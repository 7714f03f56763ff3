import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { isEmpty, renderTimelineEnd } from '../../observations/timeline-end.js';
import { usePlace } from '../../router.js';
import { useChannels } from '../../store/channels/index.js';
import { watchObservations } from '../../store/live/index.js';
import { useMessages } from '../../store/timeline/index.js';
import './channel-list.js';
import './message-list.js';

@customElement('fs-messages-page')
export class MessagesPage extends LitElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        grid-template: auto auto minmax(0, 1fr) / minmax(0, 1fr);
        gap: var(--space-3);
        max-width: 1360px;
        margin: 0 auto;
        padding: var(--space-page);
      }
      /* Reversed, it starts at the newest message and stays there as more arrive. */
      .log {
        display: flex;
        flex-direction: column-reverse;
        padding: var(--space-3) var(--space-page);
        overflow-y: auto;
        border: 1px solid var(--color-border-base);
        border-radius: var(--radius-card);
        background: var(--color-bg-surface);
      }
      .log > * {
        flex: none;
      }
      fs-message-list {
        margin-bottom: auto;
      }
      fs-button {
        align-self: center;
        margin-bottom: var(--space-2);
      }
      fs-empty-state,
      fs-spinner {
        margin: auto;
      }
      @media (min-width: 768px) {
        :host {
          grid-template: auto minmax(0, 1fr) / minmax(140px, 1fr) minmax(0, 4fr);
          gap: var(--space-4);
        }
        fs-page-header {
          grid-column: 1 / -1;
        }
        aside {
          overflow-y: auto;
        }
      }
    `,
  ];

  private readonly place = usePlace(this);
  private readonly channels = useChannels(this);
  private readonly messages = useMessages(this);

  constructor() {
    super();
    watchObservations(this, ({ gap }) => {
      if (!gap || this.messages.state.loading) return;
      void this.channels.load();
      void this.messages.loadNewest();
    });
  }

  private get channel(): string | undefined {
    return this.place.param('unnamed') ? '' : this.place.param('channel') || undefined;
  }

  protected override willUpdate(): void {
    const { channel } = this;
    if (this.hasUpdated && this.messages.state.filter?.channel === channel) return;
    if (!this.hasUpdated) void this.channels.load();
    void this.messages.open({ kind: 'message', channel });
  }

  override render(): TemplateResult {
    const { items: channels, error } = this.channels.state;
    const messages = this.messages.state.items.filter((item) => item.kind === 'message');
    const log = html`<div class="log" role="log" tabindex="0" aria-label=${t('shell.messages')}>
      ${
        isEmpty(this.messages.state)
          ? html`<fs-empty-state
              icon="message"
              heading=${t('messages.none')}
              description=${t('messages.noneHint')}
            ></fs-empty-state>`
          : html`<fs-message-list
              .messages=${messages}
              .showChannels=${this.channel === undefined}
            ></fs-message-list>`
      }
      ${renderTimelineEnd(this.messages)}
    </div>`;
    return html`
      <fs-page-header heading=${t('shell.messages')}>
        ${error && !this.messages.state.error ? html`<fs-load-error message=${error} @retry=${() => this.channels.load()}></fs-load-error>` : nothing}
      </fs-page-header>
      <aside><fs-channel-list .channels=${channels} .current=${this.channel}></fs-channel-list></aside>
      ${keyed(this.channel, log)}
    `;
  }
}
