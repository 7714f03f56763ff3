// Commands have no id and no acknowledgement, so each is judged by what its device says next.
import type { Command } from '../../model/command.js';
import type { Exchange, Progress } from '../../model/commander.js';
import type { Json } from '../../model/observation.js';
import { bodyOf } from './commands.js';
import type { DeviceMemory } from './device-memory.js';
import type { MessageOf, StationMessage } from './parse.js';
import { type Address, frameFor } from './topic.js';

const RESTARTING = ['reboot', 'ota_update'];

/** The state key that the command sets, and to what, where that can be told. */
function goalOf({ name, params }: Command, before: Map<string, Json>): [string, Json] | undefined {
  const on = before.get('on');
  if (name === 'toggle') return typeof on === 'boolean' ? ['on', !on] : undefined;
  if (name === 'set_brightness') return params.brightness ? ['brightness', params.brightness] : ['on', false];
  return name === 'turn_on' || name === 'turn_off' ? ['on', name === 'turn_on'] : undefined;
}

export function beginExchange(
  command: Command,
  address: Address,
  { values, firmware }: DeviceMemory,
): Exchange<StationMessage> {
  const { entity, name, params } = command;
  const before = new Map(values);
  const goal = goalOf(command, before);

  function judgeState({ body: { state } }: MessageOf<'state'>): Progress {
    const confirmed: Progress = { kind: 'answer', result: { entity, ok: true, data: state } };
    // Dimmed to nothing, one firmware reports 0 and another switches off.
    if (!goal || (name === 'set_brightness' && state.brightness === params.brightness)) return confirmed;
    const [key, wanted] = goal;
    const value = state[key] ?? before.get(key);
    const isMet = typeof value === 'number' ? value === Number(wanted) : value === wanted;
    // It may have been sent before the command arrived, so it is no refusal either.
    return isMet ? confirmed : { kind: 'waiting', detail: 'Its last state does not show the change' };
  }

  function judgeRestart({ body: { firmwareVersion } }: MessageOf<'handshake'>): Progress {
    if (name === 'ota_update' && firmwareVersion && firmwareVersion === firmware)
      return { kind: 'waiting', detail: `It has reconnected, still with firmware ${firmware}` };
    return { kind: 'answer', result: { entity, ok: true, data: { firmware: firmwareVersion ?? null } } };
  }

  return {
    unanswered: name === 'factory_reset',
    frames: () => [frameFor(address, 'command', bodyOf(command))],
    hear(message, observations) {
      // One that gave no observations was retained, or is from a device that has been deleted.
      if (message.deviceId !== address.deviceId || observations.length === 0) return undefined;
      if (RESTARTING.includes(name))
        return message.suffix === 'handshake' ? judgeRestart(message) : undefined;
      return message.suffix === 'state' && name !== 'factory_reset' ? judgeState(message) : undefined;
    },
  };
}
