import { bleAdapter } from '../../links/ble/adapter.js';
import type { Bluetooth } from '../../links/ble/bluetooth.js';
import type { Attempt, DeviceDetails, NewDevice, ProvisioningSetup } from '../../model/api/provisioning.js';
import { InputError } from '../../model/errors.js';
import { Turns } from '../../support/turns.js';
import type { Site } from '../site.js';
import { Attempts, type Work } from './attempts.js';
import { brokerAddressFor } from './broker-address.js';
import { Candidates } from './candidates.js';
import { failed, failureOf } from './failure.js';
import { ImprovClient } from './improv-client.js';
import { externalIdOf } from './recognition.js';
import { TrialRegistrations } from './registrations.js';
import { type ProvisioningSettings, readProvisioningSettings, TIMINGS, wifiFor } from './settings.js';
import { type Job, provisionStationDevice } from './station-method.js';
import { type OnStep, Visit } from './visit.js';

const MAX_ASKING = 8;

/** Gives new devices their network over Bluetooth, which it leaves alone until someone watches or adds. */
export class Provisioning {
  /** The demo puts simulated devices here, before anyone watches. */
  bluetooth: Bluetooth = bleAdapter;
  readonly timings = { ...TIMINGS };
  readonly attempts = new Attempts();
  readonly candidates = new Candidates(this);
  private readonly trials: TrialRegistrations;
  private readonly offered = new Set<ProvisioningSettings>();
  /** By device, since each takes one connection at a time. */
  private readonly visits = new Turns();
  private readonly stopping = new AbortController();
  private defaults?: ProvisioningSettings;
  private asking = 0;

  constructor(private readonly site: Site) {
    this.trials = new TrialRegistrations(site);
    this.candidates.on('crowded', () => site.store.counters.add('dropped', 'provisioning_candidates'));
  }

  /** What the API uses: the settings of the first node that names a network, or else of the first node. */
  get settings(): ProvisioningSettings {
    const offered = [...this.offered];
    return offered.find(({ ssid }) => ssid) ?? offered[0] ?? (this.defaults ??= readProvisioningSettings({}));
  }

  load(): Promise<void> {
    return this.trials.withdraw();
  }

  /** A node's settings count until the returned function is called. */
  offer(settings: ProvisioningSettings): () => void {
    this.offered.add(settings);
    return () => void this.offered.delete(settings);
  }

  setup(): ProvisioningSetup {
    const { settings } = this;
    try {
      return {
        ssid: settings.ssid,
        broker: brokerAddressFor(settings, { simulated: this.site.options.demo }),
      };
    } catch (error) {
      return {
        ssid: settings.ssid,
        stationProblem: failureOf(error),
        ...(this.offered.size === 0 && { lacksNode: true }),
      };
    }
  }

  /** Puts the device in line, and returns at once. */
  add(request: NewDevice, settings = this.settings): Attempt {
    this.stopping.signal.throwIfAborted();
    const wifi = wifiFor(request, settings);
    const externalId = externalIdOf(request.externalId);
    const device = {
      externalId,
      name: request.name?.trim() || undefined,
      location: request.location?.trim() || undefined,
    };
    const about = {
      externalId,
      method: this.candidates.get(externalId)?.method,
      name: device.name,
      ssid: wifi.ssid,
    };
    return this.attempts.add(about, this.workFor({ device, wifi, settings }));
  }

  identify(externalId: string): Promise<void> {
    return this.askImprovDevice(externalIdOf(externalId), (client) => client.identify());
  }

  inspect(externalId: string): Promise<DeviceDetails> {
    return this.askImprovDevice(externalIdOf(externalId), (client) => client.inspect());
  }

  isBusy(externalId: string): boolean {
    return this.visits.has(externalId);
  }

  async stop(): Promise<void> {
    this.stopping.abort(new InputError('unavailable', 'The gateway is stopping'));
    await Promise.all(this.attempts.running().map(({ id }) => this.attempts.cancel(id)));
    await this.visits.ended();
  }

  private workFor(order: Pick<Job, 'device' | 'wifi' | 'settings'>): Work {
    const { externalId } = order.device;
    return (update, signal) =>
      this.visit(externalId, order.settings, signal, async (visit) => {
        const onStep: OnStep = (step, limitMs) => update({ step, deadline: limitMs && Date.now() + limitMs });
        onStep('connecting');
        const { method } = await visit.find();
        update({ method });
        const gains =
          method === 'station'
            ? { entity: await provisionStationDevice(this.site, this.trials, { ...order, visit, onStep }) }
            : { url: await (await ImprovClient.open(visit)).provision(order.wifi, onStep) };
        this.candidates.remove(externalId);
        return gains;
      });
  }

  private async askImprovDevice<Value>(
    externalId: string,
    ask: (client: ImprovClient) => Promise<Value>,
  ): Promise<Value> {
    if (this.attempts.isRunningFor(externalId)) throw new InputError('conflict', 'The device is being added');
    if (this.asking >= MAX_ASKING)
      throw new InputError('rate_limited', 'Bluetooth is busy with other devices: try again in a moment');
    this.asking++;
    return this.visit(externalId, this.settings, this.stopping.signal, async (visit) => {
      if ((await visit.find()).method !== 'improv')
        throw failed('unsupported', 'Only an Improv device can do that');
      return ask(await ImprovClient.open(visit));
    }).finally(() => this.asking--);
  }

  private visit<Value>(
    externalId: string,
    { serviceUuid: stationService }: ProvisioningSettings,
    signal: AbortSignal,
    work: (visit: Visit) => Promise<Value>,
  ): Promise<Value> {
    const { bluetooth, timings } = this;
    const visit = new Visit({ bluetooth, timings, externalId, stationService, signal });
    return this.visits.take(externalId, async () => {
      try {
        return await work(visit);
      } catch (error) {
        throw await visit.causeOf(error);
      } finally {
        await visit.end();
      }
    });
  }
}
