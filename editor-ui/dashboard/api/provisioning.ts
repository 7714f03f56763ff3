import type {
  Attempt,
  DeviceDetails,
  NewDevice,
  ProvisioningMessage,
} from '../../../runtime/model/api/provisioning.js';
import { request } from './client.js';
import { type LiveListener, openLiveSocket } from './live.js';

const candidatePath = (externalId: string): string =>
  `provisioning/candidates/${encodeURIComponent(externalId)}`;

export const openProvisioningSocket = (listener: LiveListener<ProvisioningMessage>): (() => void) =>
  openLiveSocket('provisioning/live', listener);

export const postNewDevice = (body: NewDevice): Promise<Attempt> =>
  request('POST', 'provisioning/add', { body });
export const postCancel = (id: string): Promise<Attempt> =>
  request('POST', `provisioning/attempts/${encodeURIComponent(id)}/cancel`);

export const postIdentify = (externalId: string): Promise<void> =>
  request('POST', `${candidatePath(externalId)}/identify`);
export const postInspect = (externalId: string): Promise<DeviceDetails> =>
  request('POST', `${candidatePath(externalId)}/inspect`);
