import type { Advertisement } from '../../links/ble/adapter.js';
import { compactUuid } from '../../links/ble/gatt.js';
import type { Candidate } from '../../model/api/provisioning.js';
import { IMPROV, readServiceData, SERVICE_DATA, STATE } from '../../protocols/improv/service.js';

const SERVICE_DATA_UUIDS = Object.values(SERVICE_DATA).map(compactUuid);

export const externalIdOf = (address: string): string => address.replace(/[:-]/g, '').toLowerCase();

/** The device that advertises this, if it waits to be set up. One that offers both methods needs the station's. */
export function candidateOf(heard: Advertisement, stationService: string): Candidate | undefined {
  const offers = (service: string): boolean => heard.serviceUuids.includes(compactUuid(service));
  const method = offers(stationService) ? 'station' : offers(IMPROV.service) ? 'improv' : undefined;
  if (!method) return undefined;

  const externalId = externalIdOf(heard.address);
  const name = heard.name?.replace(/\p{Cc}/gu, '').trim();
  const candidate: Candidate = {
    externalId,
    method,
    defaultName: name || externalId,
    rssi: heard.rssi,
    lastSeen: Date.now(),
  };
  const data = heard.serviceData.find(({ uuid }) => SERVICE_DATA_UUIDS.includes(uuid))?.data;
  const told = method === 'improv' && data && readServiceData(data);
  if (!told) return candidate;
  if (told.state === STATE.provisioned) return undefined;
  const needsAuthorization = told.state === STATE.needsAuthorization;
  return { ...candidate, capabilities: told.capabilities, needsAuthorization };
}
