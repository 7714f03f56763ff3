import { admit, objectionTo } from '../../../runtime/features/commands/admission.js';
import { NOW } from './support.js';

const state = { protocol: 'meshtastic', ready: true, receiveOnly: false, queued: 0 };
export const BROKER = { ...state, name: 'broker', kind: 'mqtt' };
export const RADIO_LINK = {
  ...{ ...state, name: 'radio', kind: 'radio', self: 'meshtastic:!ba5e0001' },
  channels: [
    { index: 0, name: 'LongFast' },
    { index: 1, name: 'Crew' },
  ],
};

/** Throws what the command service would before it queues the command. */
export function admitted(decoder, link, entity, name, params = {}, known: any[] = []) {
  const request = { entity: `meshtastic:${entity}`, name, params };
  const command = admit(decoder.commands, request, { known: () => known, links: [link] });
  const objection = objectionTo(command, link);
  if (objection) throw objection;
  return command;
}

export function begin(decoder, link, target, name, given = {}) {
  const { entity, params } = admitted(decoder, link, target, name, given);
  return decoder.begin({ id: 'ab'.repeat(16), entity, name, params, issuedAt: NOW }, link);
}
