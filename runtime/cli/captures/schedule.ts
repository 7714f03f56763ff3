/** When each line of a capture is due, in milliseconds from the start of its replay. */
export class Schedule {
  private dueMs = 0;
  private started = false;
  private previousTime?: number;

  /** `intervalMs` is the gap before a line that has no time. */
  constructor(
    private readonly speed: number,
    private readonly intervalMs: number,
  ) {}

  /** Time that runs backwards, as where two captures were joined, counts as no gap. */
  next(time: number | undefined): number {
    const gapMs = time === undefined ? this.intervalMs : Math.max(0, time - (this.previousTime ?? time));
    if (this.started) this.dueMs += gapMs / this.speed;
    this.started = true;
    this.previousTime = time ?? this.previousTime;
    return this.dueMs;
  }
}
