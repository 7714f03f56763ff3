import type { Browser, Page } from 'playwright-core';

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds, by the clock and in the thread's own processor time. */
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

export interface LongestTask {
  clockMs: number;
  /** Without the time in which the thread waited for a processor, so other work on the machine counts far less. */
  processorMs: number;
}

/** The longest task on the page's main thread while `work` runs, from Chromium's trace. */
export async function longestTask(
  browser: Browser,
  page: Page,
  work: () => Promise<void>,
): Promise<LongestTask> {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await work();
  const { traceEvents } = JSON.parse((await browser.stopTracing()).toString()) as {
    traceEvents: TraceEvent[];
  };
  const threadOf = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
  const mainThreads = new Set(
    traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(threadOf),
  );
  const tasks = traceEvents.filter((event) => event.name === 'RunTask' && mainThreads.has(threadOf(event)));
  if (tasks.length === 0) throw new Error("Chromium's trace holds no task of the page");
  const longestMs = (clock: 'dur' | 'tdur'): number =>
    tasks.reduce((longest, task) => Math.max(longest, task[clock] ?? 0), 0) / 1000;
  return { clockMs: longestMs('dur'), processorMs: longestMs('tdur') };
}
