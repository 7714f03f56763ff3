// Why a fact may have to stay on the site. An entity's state remembers this for each of its parts.
import type { Source } from './observation.js';

/** A set of the flags below. */
export type Restrictions = number;

export const UNRESTRICTED = 0;
export const PRIVATE = 0b01;
/** The sender has not set `ok_to_mqtt`. */
export const NO_CONSENT = 0b10;
export const ALL_RESTRICTIONS = PRIVATE | NO_CONSENT;

export function restrictionsOf(source: Source): Restrictions {
  return (source.private ? PRIVATE : 0) | (source.okToMqtt === false ? NO_CONSENT : 0);
}

/** The reverse of `restrictionsOf`. */
export function marksOf(restrictions: Restrictions): Pick<Source, 'private' | 'okToMqtt'> {
  return {
    ...(restrictions & PRIVATE && { private: true }),
    ...(restrictions & NO_CONSENT && { okToMqtt: false }),
  };
}

/** `waived` are the restrictions that the operator has lifted. */
export function mayLeave(restrictions: Restrictions | undefined, waived: Restrictions): boolean {
  return ((restrictions ?? UNRESTRICTED) & ~waived) === 0;
}
