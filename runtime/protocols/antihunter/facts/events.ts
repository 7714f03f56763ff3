// What happened at a detector, and how much it matters.
import type { Level } from '../../../model/observation.js';
import { entityOfDetector } from '../address.js';
import type { DetectorLine } from '../line.js';
import { event, type Fact } from './fact.js';

/** Signs of interest, which are also seen where nobody attacks. */
const HINTS = new Set(['HSHK', 'KARMA_CAND', 'RECON', 'ATTACKER_HUNT', 'PWNAGOTCHI']);
const NOT_FACTS = new Set(['kind', 'event', 'node', 'radioId', 'via', 'token']);

/** The key holds only what stands early in a line, so that a cut copy has the same. */
type Happening = [name: string, level: Level, key?: unknown];

function happeningOf(line: DetectorLine): Happening | undefined {
  switch (line.kind) {
    case 'vibration':
      return line.setupMode ? ['vibration.setup', 'info'] : ['vibration.detected', 'alert', line.time];
    case 'tamper':
      return [`tamper.${line.event}`, line.event === 'detected' ? 'critical' : 'notice'];
    case 'erase':
      return [`erase.${line.event}`, 'critical'];
    case 'erase_token':
      return ['erase.requested', 'notice'];
    case 'setup':
      return [`setup.${line.event}`, 'info'];
    case 'attack':
      return [`attack.${line.event}`, 'alert', [line.src, line.dst]];
    case 'detection':
      return [`attack.${line.name.toLowerCase()}`, HINTS.has(line.name) ? 'notice' : 'alert', line.mac];
    case 'anomaly':
      return [
        `anomaly.${line.event}`,
        line.event === 'new' || line.event === 'return' ? 'notice' : 'info',
        line.mac,
      ];
    case 'identity':
      return ['identity.linked', 'info', line.identity];
    case 'startup':
      return ['detector.started', 'notice'];
    case 'gps':
      return line.locked ? ['gps.locked', 'info'] : ['gps.lost', 'notice'];
    case 'done':
      return ['scan.done', 'info', line.name];
    default:
      return undefined;
  }
}

export function eventFacts(line: DetectorLine): Fact[] {
  const happening = happeningOf(line);
  if (!happening) return [];
  const [name, level, key] = happening;
  const facts = Object.entries(line).filter(([fact]) => !NOT_FACTS.has(fact));
  return [event(entityOfDetector(line.node), name, level, Object.fromEntries(facts), key)];
}
