import { messageOf } from '../model/errors.js';
import type { Log } from '../support/log.js';

/**
 * Node.js ends the process for a rejected promise that nobody handles. Node-RED leaves some so, one of them for a
 * message that a stranger can send to the editor's socket. Repeats are logged once.
 */
export function surviveStrayRejections(log: Log): void {
  let last: string | undefined;
  process.on('unhandledRejection', (error) => {
    const cause = (error instanceof Error && error.stack) || messageOf(error);
    if (cause !== last) log.warn(`An error was not handled: ${cause}`);
    last = cause;
  });
}
