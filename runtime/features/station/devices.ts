// The shapes in which a station's own clients see devices and command them.
import type { Device } from '../../model/api/station.js';
import type { CommandRequest } from '../../model/command.js';
import type { Entity } from '../../model/entity.js';
import { InputError } from '../../model/errors.js';
import { deviceTypeOf } from '../../protocols/station/device-types.js';
import { checkRequest } from '../commands/admission.js';

/** It suits an entity of any network. */
export function toDevice(entity: Entity): Device {
  const { id, namespace, name, model, zone, status, values, firmware, lastSeen } = entity;
  const type = namespace === 'station' ? deviceTypeOf(model) : undefined;
  return {
    id,
    externalId: id.slice(namespace.length + 1),
    name,
    type: model ?? null,
    location: zone ?? null,
    status: status === 'online' || status === 'late' ? 'online' : 'offline',
    state: values,
    capabilities: [...new Set([...(type?.capabilities ?? []), ...Object.keys(values)])],
    firmwareVersion: firmware ?? null,
    lastHeartbeatAt: lastSeen === null ? null : new Date(lastSeen).toISOString(),
  };
}

/** `command` is what would go out over MQTT, `{action, …parameters}`, or just the action's name. */
export function toCommandRequest(entity: string, command: unknown): CommandRequest {
  const body: unknown = typeof command === 'string' ? { action: command } : command;
  const { action, ...params } = Object(body) as Record<string, unknown>;
  if (typeof action !== 'string' || action === '')
    throw new InputError('invalid', 'The command must name an action, as in {"action": "toggle"}');
  return checkRequest({ entity, name: action, params });
}
