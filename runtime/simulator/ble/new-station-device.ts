import { type DeviceSettings, STATION_BLE } from '../../protocols/station/provisioning.js';
import { type Characteristic, type PeripheralSpec, SimulatedPeripheral } from './peripheral.js';

export interface NewStationSpec extends PeripheralSpec {
  uuids?: typeof STATION_BLE;
  /** It is on the network, and goes on over MQTT. */
  onJoined(settings: DeviceSettings): void;
}

/** A station device out of its box: it takes one write, restarts, and says nothing more over Bluetooth. */
export class NewStationDevice extends SimulatedPeripheral<NewStationSpec> {
  readonly service: string;
  readonly characteristics: Record<string, Characteristic>;
  saved?: DeviceSettings;

  constructor(spec: NewStationSpec) {
    super(spec);
    const { service, characteristic } = spec.uuids ?? STATION_BLE;
    this.service = service;
    this.characteristics = { [characteristic]: { write: (bytes) => this.save(bytes) } };
  }

  private save(bytes: Buffer): void {
    const settings = (this.saved = JSON.parse(bytes.toString()) as DeviceSettings);
    setImmediate(() => {
      this.goOffAir();
      this.after(this.spec.joinMs ?? 0, () => {
        if (this.spec.canJoin(settings.ssid, settings.password)) this.spec.onJoined(settings);
        else this.advertising = true;
      });
    });
  }
}
