import type { ReactiveControllerHost } from 'lit';
import type { Page } from '../../../runtime/model/api/page.js';
import type { Command } from '../../../runtime/model/command.js';
import { type CommandQuery, latest, protocolOf, useCommands } from '../store/commands/index.js';
import { watchObservations } from '../store/live/index.js';
import { messageOf } from '../store/wrappers.js';

function matches({ entity, name, status, protocol }: CommandQuery, command: Command): boolean {
  return (
    (!entity || command.entity === entity) &&
    (!name || name.includes(command.name)) &&
    (!status || command.status === status) &&
    (!protocol || protocolOf(command.entity) === protocol)
  );
}

/** One page of the commands that match a query, kept live. New ones join the first page. */
export class CommandFeed {
  page?: Page<Command>;
  error = '';
  private query?: CommandQuery;
  private readonly commands: ReturnType<typeof useCommands>;

  constructor(private readonly host: ReactiveControllerHost) {
    this.commands = useCommands(host);
    watchObservations(host, ({ gap }) => gap && void this.reload());
  }

  /** Newest first. */
  get items(): Command[] {
    const { page, query } = this;
    if (!page || !query) return [];
    const { state } = this.commands;
    const from = page.next === null ? 0 : (page.items.at(-1)?.issuedAt ?? 0);
    const live = query.cursor ? [] : Object.values(state.byId).filter(({ issuedAt }) => issuedAt >= from);
    const all = new Map([...page.items, ...live].map((command) => [command.id, latest(state, command)]));
    return [...all.values()]
      .filter((command) => matches(query, command))
      .sort((a, b) => b.issuedAt - a.issuedAt);
  }

  /** For each update of the host: it loads only when the query has changed. */
  follow(query: CommandQuery): void {
    if (JSON.stringify(query) === JSON.stringify(this.query)) return;
    this.query = query;
    this.page = undefined;
    this.error = '';
    void this.reload();
  }

  async reload(): Promise<void> {
    const { query } = this;
    if (!query) return;
    const outcome = await this.commands.load(query).then(
      (page) => ({ page, error: '' }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
    if (query !== this.query) return;
    Object.assign(this, outcome);
    this.host.requestUpdate();
  }
}
