import { isoTime } from '../../../features/data/export-text.js';
import type { Site } from '../../../features/site.js';
import type { Device } from '../../../model/api/station.js';
import { OFFLINE_EVENT, ONLINE_EVENT } from '../../../model/entity-state.js';
import type { Observation } from '../../../model/observation.js';
import { deviceOfEntity } from '../../../protocols/station/topic.js';
import { fromRow, type ObservationRow } from '../../../store/observation-rows.js';
import type { Feed, Peer } from '../../live-socket.js';
import { CandidateFeed } from './candidate-feed.js';

function announcementOf(observation: Observation, device: Device): object | undefined {
  if (observation.kind === 'reading')
    return { type: 'device_state_changed', state: { ...device.state, ...observation.values } };
  if (observation.kind !== 'event') return undefined;
  const { name, data: { by, ...data } = {} } = observation;
  if (name === ONLINE_EVENT || name === OFFLINE_EVENT) {
    const status = name === ONLINE_EVENT ? 'online' : 'offline';
    return { type: 'device_status_changed', deviceName: device.name, deviceType: device.type, status };
  }
  if (name === 'state.changed') return { type: 'device_state_transition', ...data };
  // Without `by` it is the gateway's own event about the device, such as a fence's.
  if (!by) return undefined;
  return {
    type: 'device_event',
    event: by === 'user' ? 'user_event' : 'device_event',
    data: { ...data, action: name },
  };
}

/** What the station's devices say, as it is stored, and their deletion. New devices are told of on request. */
export class DeviceFeed implements Feed {
  private readonly candidates: CandidateFeed;

  constructor(
    private readonly site: Site,
    private readonly send: (message: object) => void,
  ) {
    this.candidates = new CandidateFeed(site.provisioning);
  }

  start(): void {
    this.site.store.observations.on('append', this.onAppend);
    this.site.store.entities.on('remove', this.onRemove);
  }

  stop(): void {
    this.site.store.observations.off('append', this.onAppend);
    this.site.store.entities.off('remove', this.onRemove);
  }

  receive({ type }: Record<string, unknown>, peer: Peer): void {
    if (type === 'provisioning_start') this.candidates.join(peer);
  }

  leave(peer: Peer): void {
    this.candidates.leave(peer);
  }

  private readonly onAppend = (rows: ObservationRow[]): void => {
    for (const row of rows) {
      const device = this.site.station.device(deviceOfEntity(row.entity ?? '') ?? '');
      const announcement = device && announcementOf(fromRow(row), device);
      if (announcement) this.send({ ...announcement, deviceId: device.id, timestamp: isoTime(row.time) });
    }
  };

  private readonly onRemove = (deviceId: string): void => {
    if (deviceOfEntity(deviceId)) this.send({ type: 'device_deleted', deviceId });
  };
}
