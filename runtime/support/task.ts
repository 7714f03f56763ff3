/** A background loop that can be woken early, and stopped without cutting a step short. */
export class Task {
  private running?: Promise<void>;
  private stopped = false;
  private woken = false;
  private backingOff = false;
  private endPause?: () => void;

  /** `step` returns the pause before its next run, in milliseconds. If it throws, `onError` gives the pause. */
  constructor(
    private readonly step: () => Promise<number> | number,
    private readonly onError: (error: unknown) => number,
  ) {}

  get stopping(): boolean {
    return this.stopped;
  }

  start(): void {
    this.running ??= this.loop();
  }

  /** There is new work. This does not shorten the pause after an error. */
  wake(): void {
    if (!this.backingOff) this.retryNow();
  }

  retryNow(): void {
    this.woken = true;
    this.endPause?.();
  }

  async stop(): Promise<void> {
    this.stopped = true;
    this.retryNow();
    await this.running;
  }

  private async loop(): Promise<void> {
    await this.pause(0);
    while (!this.stopped) {
      this.woken = this.backingOff = false;
      let pauseMs: number;
      try {
        pauseMs = await this.step();
      } catch (error) {
        this.woken = false;
        this.backingOff = true;
        pauseMs = this.onError(error);
      }
      await this.pause(this.woken || this.stopped ? 0 : pauseMs);
    }
  }

  private async pause(ms: number): Promise<void> {
    if (ms <= 0) return new Promise(setImmediate);
    let timer: NodeJS.Timeout | undefined;
    await new Promise<void>((resolve) => {
      this.endPause = resolve;
      timer = setTimeout(resolve, ms);
    });
    clearTimeout(timer);
  }
}
