import type { NewDevice } from '../../model/api/provisioning.js';
import { codeOf } from '../../model/errors.js';
import { SECOND } from '../../model/time.js';
import { encodeSettings } from '../../protocols/station/provisioning.js';
import { entityOfDevice } from '../../protocols/station/topic.js';
import type { Site } from '../site.js';
import { type BrokerAddress, brokerAddressFor, tryAsDevice } from './broker-address.js';
import { failed } from './failure.js';
import type { TrialRegistrations } from './registrations.js';
import type { ProvisioningSettings, Wifi } from './settings.js';
import type { OnStep, Visit } from './visit.js';

export interface Job {
  device: Pick<NewDevice, 'externalId' | 'name' | 'location'>;
  wifi: Wifi;
  settings: ProvisioningSettings;
  visit: Visit;
  onStep: OnStep;
}

/** A device says nothing over Bluetooth, so all that tells of its fate is whether it asks to be set up again. */
function silenceOf(
  { visit }: Job,
  { host, port }: BrokerAddress,
  acknowledged: boolean,
  writtenAt: number,
): Error {
  const { confirmMs, silenceMs } = visit.timings;
  if (!acknowledged)
    return failed('walked_away', 'The device hung up while it was given the details: move it closer');
  // For a moment after the write, any device may still advertise.
  if (visit.heardAt > Math.max(writtenAt + confirmMs / 2, performance.now() - silenceMs))
    return failed(
      'wrong_password',
      'The device asks to be set up again: check the password, and that it can hear the network',
    );
  return failed(
    'timeout',
    `The device took the details, but sent no handshake in ${confirmMs / SECOND} s: check the password, that it can reach ${host}:${port}, and that the Station flow runs`,
  );
}

async function writeAndAwaitHandshake(
  { station }: Site,
  job: Job,
  broker: BrokerAddress,
  token: string,
): Promise<void> {
  const { device, wifi, settings, visit, onStep } = job;
  const bytes = encodeSettings({
    ...wifi,
    mqtt_host: broker.host,
    mqtt_port: broker.port,
    device_id: device.externalId,
    device_token: token,
    station_id: station.stationId,
  });
  let confirmed = false;
  const onHandshake = (externalId: string): void => {
    confirmed ||= externalId === device.externalId;
    visit.wake();
  };
  station.on('handshake', onHandshake);
  try {
    let acknowledged = true;
    await visit
      .ask((gatt) => gatt.write(settings.characteristicUuid, bytes))
      .catch((error: unknown) => {
        // A device may restart before it has acknowledged.
        if (codeOf(error) !== 'walked_away') throw error;
        acknowledged = false;
      });
    const writtenAt = performance.now();
    await visit.disconnect();
    onStep('joining', visit.timings.confirmMs);
    if (!(await visit.until(() => confirmed, visit.timings.confirmMs)))
      throw silenceOf(job, broker, acknowledged, writtenAt);
  } finally {
    station.off('handshake', onHandshake);
  }
}

/** Resolves to the device's entity once it has sent its handshake. Otherwise the site is left as it was. */
export async function provisionStationDevice(
  site: Site,
  trials: TrialRegistrations,
  job: Job,
): Promise<string> {
  const { device, settings, visit, onStep } = job;
  const entity = entityOfDevice(device.externalId);
  const placement = { name: device.name, zone: device.location };
  const simulated = site.options.demo;
  const broker = brokerAddressFor(settings, { simulated });
  if (!simulated) await tryAsDevice(settings, broker, visit.timings.requestMs);
  await visit.connect(settings.serviceUuid);

  onStep('sending');
  const trial = site.tokens.issueOnTrial('device', entity);
  try {
    await trials.begin(device.externalId, placement);
    await writeAndAwaitHandshake(site, job, broker, trial.token);
    await trial.confirm();
    await trials.confirm(device.externalId, placement);
  } catch (error) {
    trial.withdraw();
    await trials.withdraw();
    throw error;
  }
  return entity;
}
