const waiting = new Set<() => void>();
let frame = 0;

function runNext(): void {
  const [job] = waiting;
  if (job) waiting.delete(job);
  frame = waiting.size > 0 ? requestAnimationFrame(runNext) : 0;
  job?.();
}

/** Runs jobs in turn, one in each frame. When a drag ends every layer redraws, and together they would be a jolt. */
export const frameQueue = {
  add(job: () => void): void {
    waiting.add(job);
    frame ||= requestAnimationFrame(runNext);
  },
  has: (job: () => void): boolean => waiting.has(job),
  delete: (job: () => void): boolean => waiting.delete(job),
};
