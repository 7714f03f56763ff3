import type { Errand } from './errand.js';

/** More than any quota counts. */
const MAX_REMEMBERED = 200;

/** One link's rate limits. A pause counts from the end of a write, so a slow write cannot bunch two together. */
export class Pace {
  private lastOnAir?: Errand;
  private readonly lastOfGroup = new Map<string, Errand>();
  private last?: Errand;
  /** The attempts that count against a quota, oldest first. */
  private counted: { entity: string; at: number }[] = [];

  /** When the errand may go, on the monotonic clock. Infinite while that depends on another. */
  readyAt(errand: Errand, pauseMs = errand.plan.pauseMs): number {
    const { plan, notBefore } = errand;
    const after = (earlier: Errand | undefined, ms: number): number => {
      if (!earlier || ms <= 0) return -Infinity;
      return earlier.phase === 'handed' ? Infinity : earlier.transmittedAt + ms;
    };
    if (plan.oneAtATime && this.isBusy()) return Infinity;
    return Math.max(
      notBefore,
      plan.local ? -Infinity : after(this.lastOnAir, pauseMs),
      plan.spacing ? after(this.lastOfGroup.get(plan.spacing.group), plan.spacing.ms) : -Infinity,
      ...this.quotasFreeAt(errand),
    );
  }

  note(errand: Errand, now: number): void {
    const { local, spacing, quotas } = errand.plan;
    this.last = errand;
    if (!local) this.lastOnAir = errand;
    if (spacing) this.lastOfGroup.set(spacing.group, errand);
    if (quotas)
      this.counted = [...this.counted.slice(-MAX_REMEMBERED), { entity: errand.command.entity, at: now }];
  }

  private quotasFreeAt({ plan, command }: Errand): number[] {
    return (plan.quotas ?? []).map(({ count, ms, perTarget }) => {
      const counted = this.counted.filter(({ entity }) => !perTarget || entity === command.entity);
      return (counted.at(-count)?.at ?? -Infinity) + ms;
    });
  }

  private isBusy(): boolean {
    const { phase, command } = this.last ?? {};
    return phase === 'handed' || (phase === 'awaiting' && command?.status !== 'confirmed');
  }
}
