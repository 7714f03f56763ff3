import type { Errand } from './errand.js';

/** One link's rate limits. A pause counts from the end of a write, so a slow write cannot bunch two together. */
export class Pace {
  private lastOnAir?: Errand;
  private readonly lastOfGroup = new Map<string, Errand>();
  private last?: Errand;

  /** When the errand may go, on the monotonic clock. Infinite while that depends on another. */
  readyAt({ plan, notBefore }: Errand, pauseMs = plan.pauseMs): number {
    const after = (earlier: Errand | undefined, ms: number): number => {
      if (!earlier || ms <= 0) return -Infinity;
      return earlier.phase === 'handed' ? Infinity : earlier.transmittedAt + ms;
    };
    if (plan.oneAtATime && this.isBusy()) return Infinity;
    return Math.max(
      notBefore,
      plan.local ? -Infinity : after(this.lastOnAir, pauseMs),
      plan.spacing ? after(this.lastOfGroup.get(plan.spacing.group), plan.spacing.ms) : -Infinity,
    );
  }

  note(errand: Errand): void {
    const { local, spacing } = errand.plan;
    this.last = errand;
    if (!local) this.lastOnAir = errand;
    if (spacing) this.lastOfGroup.set(spacing.group, errand);
  }

  private isBusy(): boolean {
    const { phase, command } = this.last ?? {};
    return phase === 'handed' || (phase === 'awaiting' && command?.status !== 'confirmed');
  }
}
