import type { CommandRequest } from '../../../../runtime/model/command.js';
import type { Entity } from '../../../../runtime/model/entity.js';

/** A state that someone wants a device to be in. It is shown at once, before the device has agreed. */
export interface Wish {
  command: Pick<CommandRequest, 'name' | 'params'>;
  values: Entity['values'];
  /** Which of the values the device must report. The others are only expected to follow. */
  proof: string;
}

/** Both by device id. */
export interface WishesState {
  /** The latest wish, until it is granted or rolled back. */
  open: Record<string, Wish>;
  /** When the device had last been heard as a wish was rolled back. Hearing it again ends the failure. */
  failed: Record<string, Entity['lastSeen']>;
}
