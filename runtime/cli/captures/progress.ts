import { SECOND } from '../../model/time.js';

const TERMINAL_PERIOD_MS = 250;
const LOG_PERIOD_MS = 2 * SECOND;
const CLEAR_LINE = '\r\x1b[K';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** One line that is rewritten on a terminal, and a new line at each change anywhere else. */
export class Progress {
  private timer?: NodeJS.Timeout;
  private shown = '';

  constructor(
    private readonly describe: () => string,
    private readonly output: { isTTY?: boolean; write(text: string): unknown } = process.stderr,
  ) {}

  start(): void {
    this.timer = setInterval(() => this.show(), this.output.isTTY ? TERMINAL_PERIOD_MS : LOG_PERIOD_MS);
  }

  /** A line that stays. */
  say(message: string): void {
    this.clear();
    this.output.write(`${message}\n`);
  }

  stop(): void {
    clearInterval(this.timer);
    this.clear();
  }

  private show(): void {
    const text = this.describe();
    if (text !== this.shown) this.output.write(this.output.isTTY ? CLEAR_LINE + text : `${text}\n`);
    this.shown = text;
  }

  private clear(): void {
    if (!this.output.isTTY || !this.shown) return;
    this.output.write(CLEAR_LINE);
    this.shown = '';
  }
}
