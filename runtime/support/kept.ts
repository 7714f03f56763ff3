// Brokers, radios, cloud links, subscriptions and stores outlive a redeploy, so that nothing published meanwhile is missed. A node that
// comes back with the same settings gets the same one; what no node has taken when the flows start is stopped.
import { SECOND } from '../model/time.js';

export interface Resource {
  /** Called whenever the flows have started. */
  start?(): Promise<void> | void;
  stop(): Promise<void> | void;
}

/** In the order of stopping. A source that outlives its broker leaves the broker's saved session as it is. */
const STAGES = ['cloud', 'broker', 'radio', 'source', 'site'] as const;
export type Stage = (typeof STAGES)[number];

interface Kept {
  stage: Stage;
  resource: Resource;
  users: number;
}

/** For flows that were stopped, not redeployed. */
const LINGER_MS = 30 * SECOND;

const kept = new Map<string, Kept>();
let lingering: NodeJS.Timeout | undefined;
let settling: Promise<unknown> = Promise.resolve();

export function keep<Value extends Resource>(
  stage: Stage,
  key: string,
  create: () => Value,
): { resource: Value; release: () => void; discard: () => void } {
  const id = `${stage} ${key}`;
  const entry = kept.get(id) ?? { stage, resource: create(), users: 0 };
  kept.set(id, entry);
  entry.users++;
  return {
    resource: entry.resource as Value,
    release: () => {
      entry.users--;
      clearTimeout(lingering);
      lingering = setTimeout(() => void stopUnused(), LINGER_MS).unref();
    },
    discard: () => kept.get(id) === entry && kept.delete(id),
  };
}

function inStage(stage: Stage, used: boolean): [string, Kept][] {
  return [...kept].filter(([, entry]) => entry.stage === stage && entry.users > 0 === used);
}

async function startStage(stage: Stage): Promise<void> {
  await Promise.allSettled(inStage(stage, true).map(async ([, { resource }]) => resource.start?.()));
}

export async function stopUnused(): Promise<void> {
  clearTimeout(lingering);
  const unused = STAGES.map((stage) => inStage(stage, false));
  unused.flat().forEach(([id]) => kept.delete(id));
  for (const stage of unused)
    await Promise.allSettled(stage.map(async ([, { resource }]) => resource.stop()));
}

/** Sources subscribe before any link starts, and old links free their ports before new ones take them. */
export function startKept(): void {
  settling = Promise.all([
    startStage('source'),
    stopUnused().then(() => Promise.all([startStage('broker'), startStage('radio'), startStage('cloud')])),
  ]);
}

/** Resolves when what `startKept` began has come up, or has failed to. */
export async function keptSettled(): Promise<void> {
  await settling;
}
