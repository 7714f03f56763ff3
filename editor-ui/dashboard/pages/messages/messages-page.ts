import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import type { Channel } from '../../../../runtime/model/api/history.js';
import type { Message } from '../../../../runtime/model/observation.js';
import { baseStyles } from '../../../components/index.js';
import { t } from '../../../i18n/index.js';
import { CommandFeed } from '../../commands/command-feed.js';
import { isEmpty, renderTimelineEnd } from '../../observations/timeline-end.js';
import { usePlace } from '../../router.js';
import { useChannels } from '../../store/channels/index.js';
import { useCommands } from '../../store/commands/index.js';
import { watchObservations } from '../../store/live/index.js';
import { may, useSession } from '../../store/session/index.js';
import { useMessages } from '../../store/timeline/index.js';
import { conversationAt, conversationHref } from './addresses.js';
import './channel-list.js';
import { CHAT_COMMANDS, type Conversation, isForUs, type Outgoing, outgoingOf } from './chat.js';
import './composer.js';
import './message-list.js';

const MAX_OWN_MESSAGES = 200;
const MAX_PEERS = 30;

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
      .conversation {
        display: grid;
        grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
        gap: var(--space-2);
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
  private readonly commands = useCommands(this);
  private readonly session = useSession(this);
  private readonly sent = new CommandFeed(this);
  /** Gathered as the page is used, so that opening a channel does not take them off the list. */
  private peers: string[] = [];
  @query('.log') private readonly log!: HTMLElement;

  constructor() {
    super();
    watchObservations(this, ({ gap }) => {
      if (!gap || this.messages.state.loading) return;
      void this.channels.load();
      void this.messages.loadNewest();
    });
  }

  protected override willUpdate(): void {
    this.sent.follow({ name: CHAT_COMMANDS, limit: MAX_OWN_MESSAGES });
    const { channel, peer } = conversationAt(this.place);
    const { filter } = this.messages.state;
    if (!this.hasUpdated) void this.channels.load();
    if (!this.hasUpdated || filter?.channel !== channel || filter?.entity !== peer)
      void this.messages.open({ kind: 'message', channel, entity: peer });

    const { links } = this.commands.state;
    const writers = this.received.filter((message) => isForUs(message, links)).map(({ entity }) => entity);
    const peers = [peer, ...writers, ...this.outgoing.map((own) => own.peer), ...this.peers];
    this.peers = [...new Set(peers)].filter((id) => id !== undefined).slice(0, MAX_PEERS);
  }

  private get received(): Message[] {
    return this.messages.state.items.filter((item) => item.kind === 'message');
  }

  private get outgoing(): Outgoing[] {
    return this.sent.items.flatMap((command) => outgoingOf(command, this.commands.state.links));
  }

  /** Both sides of the conversation, newest first. */
  private itemsOf({ channel, peer }: Conversation): (Message | Outgoing)[] {
    const { links } = this.commands.state;
    const { received, outgoing } = this;
    const from = this.messages.state.older ? (received.at(-1)?.time ?? 0) : 0;
    return [
      ...(peer ? received.filter((message) => isForUs(message, links)) : received),
      ...outgoing.filter(
        (own) =>
          own.time >= from && (peer ? own.peer === peer : channel === undefined || own.channel === channel),
      ),
    ].sort((a, b) => b.time - a.time);
  }

  /** Those with messages, then the links' own that have none yet. */
  private get channelList(): Omit<Channel, 'lastAt'>[] {
    const { items } = this.channels.state;
    const offered = this.commands.state.links.flatMap(({ channels = [] }) =>
      channels.map(({ name }) => name),
    );
    const silent = [...new Set(offered)].filter((name) => !items.some(({ channel }) => channel === name));
    return [...items, ...silent.map((channel) => ({ channel, messages: 0 }))];
  }

  private renderConversation(conversation: Conversation): TemplateResult {
    const { channel, peer } = conversation;
    const items = this.itemsOf(conversation);
    return html`<div class="conversation">
      <div class="log" role="log" tabindex="0" aria-label=${t('shell.messages')}>
        ${
          items.length === 0 && isEmpty({ ...this.messages.state, items: [] })
            ? html`<fs-empty-state
                icon="message"
                heading=${t('messages.none')}
                description=${t(peer ? 'messages.noneDirect' : 'messages.noneHint')}
              ></fs-empty-state>`
            : html`<fs-message-list
                .messages=${items}
                .showChannels=${channel === undefined && !peer}
                .direct=${peer !== undefined}
                .replies=${!peer && may(this.session.state, 'operator')}
              ></fs-message-list>`
        }
        ${renderTimelineEnd(this.messages)}
      </div>
      <fs-composer
        .conversation=${conversation}
        .heard=${[...new Set(this.received.map(({ source }) => source.protocol))]}
        @sent=${() => this.log.scrollTo({ top: 0 })}
      ></fs-composer>
    </div>`;
  }

  override render(): TemplateResult {
    const { error } = this.channels.state;
    const conversation = conversationAt(this.place);
    return html`
      <fs-page-header heading=${t('shell.messages')}>
        ${error && !this.messages.state.error ? html`<fs-load-error message=${error} @retry=${() => this.channels.load()}></fs-load-error>` : nothing}
      </fs-page-header>
      <aside>
        <fs-channel-list
          .channels=${this.channelList}
          .peers=${this.peers}
          .current=${conversation}
        ></fs-channel-list>
      </aside>
      ${keyed(conversationHref(conversation), this.renderConversation(conversation))}
    `;
  }
}
