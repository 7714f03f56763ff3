import { css, html, LitElement, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import type { Command } from '../../../runtime/model/command.js';
import { baseStyles, emit } from '../../components/index.js';
import { t } from '../../i18n/index.js';
import type { CommandQuery } from '../store/commands/index.js';
import { CommandFeed } from './command-feed.js';
import './command-row.js';

const PAGE_SIZE = 20;

/** Commands, newest first, a page at a time. It fires `again`. */
@customElement('fs-command-history')
export class CommandHistory extends LitElement {
  static override styles = [
    baseStyles,
    css`
      li {
        padding: var(--space-3) var(--space-4) var(--space-2);
      }
      li + li {
        border-top: 1px solid var(--color-border-base);
      }
    `,
  ];

  @property({ attribute: false, hasChanged: (a, b) => JSON.stringify(a) !== JSON.stringify(b) })
  filter: CommandQuery = {};

  @state() private cursors: string[] = [];
  private readonly feed = new CommandFeed(this);

  protected override willUpdate(changed: Map<string, unknown>): void {
    if (changed.has('filter')) this.cursors = [];
    this.feed.follow({ ...this.filter, limit: PAGE_SIZE, cursor: this.cursors.at(-1) });
  }

  private renderList(commands: Command[]): TemplateResult {
    if (commands.length === 0) {
      const { name, status, protocol } = this.filter;
      return name || status || protocol
        ? html`<fs-empty-state icon="search" heading=${t('commands.noMatch')}></fs-empty-state>`
        : html`<fs-empty-state
            icon="terminal"
            heading=${t('commands.none')}
            description=${t('commands.noneHint')}
          ></fs-empty-state>`;
    }
    return html`<ol aria-label=${t('commands.history')}>
      ${repeat(
        commands,
        ({ id }) => id,
        (command) =>
          html`<li>
            <fs-command-row .command=${command} @again=${() => emit(this, 'again', command)}></fs-command-row>
          </li>`,
      )}
    </ol>`;
  }

  override render(): TemplateResult {
    const { page, error, items } = this.feed;
    if (error)
      return html`<fs-load-error message=${error} @retry=${() => this.feed.reload()}></fs-load-error>`;
    if (!page) return html`<fs-spinner></fs-spinner>`;
    return html`<div class="stack">
      <fs-card flush>${this.renderList(items)}</fs-card>
      <fs-cursor-pager
        .value=${this.cursors}
        .next=${page.next}
        @change=${({ detail }: CustomEvent<string[]>) => (this.cursors = detail)}
      ></fs-cursor-pager>
    </div>`;
  }
}
