import type { ReactiveControllerHost } from 'lit';
import { runEvery } from '../../../components/clock.js';
import { createAccessor } from '../accessor.js';
import * as actions from './actions.js';

export * from './selectors.js';
export type * from './types.js';

const POLL_MS = 3000;

const access = createAccessor((state) => state.commands, actions);
let askedAt = -Infinity;

/** The socket does not tell of links, so they are polled for as long as any host is in the page. */
export function useCommands(host: ReactiveControllerHost): ReturnType<typeof access> {
  const commands = access(host);
  const refresh = (poll: boolean, freshMs: number): void => {
    if (performance.now() - askedAt < freshMs) return;
    askedAt = performance.now();
    void commands.loadAbilities({ poll });
  };
  host.addController({ hostConnected: () => refresh(false, POLL_MS / 6) });
  runEvery(host, POLL_MS / 3, () => refresh(true, POLL_MS));
  return commands;
}
