import { html, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { runEvery } from '../components/index.js';

export interface Loader {
  /** The failure with a way to try again; else a spinner until there is an answer. */
  status(answer: unknown, error?: string): TemplateResult;
}

/** Loads at once, whenever what `question` returns changes, and at every period unless still waiting. */
export function keepLoaded(
  host: ReactiveControllerHost,
  periodMs: number,
  load: () => Promise<void> | false,
  question: () => unknown = () => null,
): Loader {
  let asked: string | undefined;
  let waiting = 0;
  const run = async (): Promise<void> => {
    waiting++;
    await load();
    waiting--;
  };
  runEvery(host, periodMs, () => waiting > 0 || void run());
  host.addController({
    hostUpdate() {
      const current = JSON.stringify([question()]);
      if (current !== asked) void run();
      asked = current;
    },
  });
  return {
    status: (answer, error) =>
      error
        ? html`<fs-load-error message=${error} @retry=${run}></fs-load-error>`
        : html`<fs-spinner ?hidden=${answer !== undefined}></fs-spinner>`,
  };
}
