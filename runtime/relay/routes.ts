import { Optional, Type } from '@sinclair/typebox';
import { Router } from 'express';
import { Claim, IDENTITY_MESSAGES, RPC_CODES, type RpcId, type RpcParams } from '../model/cloud.js';
import { InputError } from '../model/errors.js';
import { checker, OneOf, Shape } from '../model/schema.js';
import { streamEvents } from './event-stream.js';
import type { RelayLimits } from './limits.js';
import type { Stations } from './stations.js';

const Name = Type.String({ minLength: 1, maxLength: 100 });

const checkClaim = checker(Claim);
const checkRenaming = checker(Shape({ name: Name }));
const checkCall = checker(
  Shape({
    jsonrpc: Optional(OneOf(['2.0'])),
    id: Optional(Type.Unsafe<RpcId>({ type: ['string', 'number', 'null'] })),
    method: Type.String({ minLength: 1, maxLength: 200 }),
    params: Optional(Type.Unsafe<RpcParams>({ type: ['object', 'array'] })),
  }),
);
const checkCommand = checker(Type.Object({ action: Type.String({ minLength: 1 }) }));
/** The station judges the other fields. */
const checkMessage = checker(
  Type.Object({
    type: OneOf([...IDENTITY_MESSAGES, 'station_reset']),
    name: Optional(Name),
    stationName: Optional(Name),
  }),
);

/** What a station's errors mean in HTTP. */
const PROBLEM_CODES = new Map<unknown, string>([
  [RPC_CODES.badParams, 'invalid'],
  [RPC_CODES.forbidden, 'forbidden'],
  [RPC_CODES.unknownDevice, 'not_found'],
  [RPC_CODES.busy, 'rate_limited'],
  [RPC_CODES.unavailable, 'unavailable'],
  [RPC_CODES.timeout, 'unavailable'],
]);

/** The owner's routes, below `/api/stations`. */
export function stationRoutes(stations: Stations, limits: RelayLimits): Router {
  async function resultOf(stationId: string, method: string, params?: RpcParams): Promise<unknown> {
    const { result, error } = await stations.socketOf(stationId).call({ method, params });
    if (!error) return result;
    const { code, message } = error as Record<string, unknown>;
    const detail = typeof message === 'string' ? message : 'The station refused the call';
    throw new InputError(PROBLEM_CODES.get(code) ?? 'station_error', detail);
  }

  async function deliver(stationId: string, message: ReturnType<typeof checkMessage>): Promise<void> {
    const socket = stations.socketOf(stationId);
    if (message.type === 'station_reset') {
      // It hangs up on reading this, so it must show beforehand that it is there.
      await socket.caughtUp();
      return stations.revoke(stationId, 'station_reset');
    }
    socket.send(message);
    await socket.caughtUp();
    const name = message.type === 'station_renamed' ? message.name : message.stationName;
    if (name) await stations.remember(stationId, name);
  }

  return Router()
    .get('/', (_request, response) => response.json({ items: stations.list() }))
    .post('/claim', async ({ body }, response) =>
      response.json({ stationId: await stations.claim(checkClaim(body, 'body')) }),
    )
    .get('/:id', ({ params }, response) => response.json(stations.describe(params.id)))
    .patch('/:id', async ({ params, body }, response) => {
      await stations.rename(params.id, checkRenaming(body, 'body').name);
      response.json(stations.describe(params.id));
    })
    .delete('/:id', async ({ params }, response) => {
      await stations.revoke(params.id, 'pending_reset');
      response.status(204).end();
    })
    .get('/:id/devices', async ({ params }, response) =>
      response.json(await resultOf(params.id, 'devices.snapshot')),
    )
    .get('/:id/device-types', async ({ params }, response) =>
      response.json(await resultOf(params.id, 'device_types.list')),
    )
    .post('/:id/devices/:deviceId/command', async ({ params: { id, deviceId }, body }, response) =>
      response.json(await resultOf(id, 'device.command', { deviceId, command: checkCommand(body, 'body') })),
    )
    .post('/:id/rpc', async ({ params, body }, response) => {
      const call = checkCall(body, 'body');
      const socket = stations.socketOf(params.id);
      if (call.id === undefined) {
        socket.send({ jsonrpc: '2.0', ...call });
        await socket.caughtUp();
        response.status(204).end();
      } else {
        const { result, error } = await socket.call(call);
        response.json({ jsonrpc: '2.0', id: call.id, ...(error ? { error } : { result }) });
      }
    })
    .post('/:id/messages', async ({ params, body }, response) => {
      await deliver(params.id, checkMessage(body, 'body'));
      response.status(204).end();
    })
    .get('/:id/events', (request, response) =>
      streamEvents(
        stations.notificationsOf(request.params.id),
        request.get('last-event-id'),
        response,
        limits,
      ),
    );
}
