// Stands in for noble's lowest layer, the one that talks to the controller. Everything above it is the real thing.
import { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const compact = (uuid) => uuid.replace(/[-:]/g, '').toLowerCase();
const ADVERTISING_MS = 20;

/** What a characteristic has decides its properties. One that throws refuses the request. */
interface Characteristic {
  read?(): Buffer;
  write?(value: Buffer): void;
  notifies?: boolean;
}

interface Script {
  address: string;
  name?: string;
  rssi?: number;
  /** Further fields under noble's names, such as `manufacturerData`. */
  advertisement?: object;
  mtu?: number;
  /** It does not advertise. */
  silent?: boolean;
  services?: Record<string, Record<string, Characteristic>>;
  /** Requests that get no answer. */
  ignores?: ('connect' | 'read' | 'write' | 'notify')[];
  onConnect?(): void;
  onDisconnect?(): void;
}

/** A device within range. Its `script` may be changed at any time. */
class Peripheral {
  central?: Bindings;
  readonly subscriptions = new Map<string, string>();
  readonly id: string;

  constructor(readonly script: Script) {
    this.id = compact(script.address);
  }

  /** Cut to the MTU, as on the air. */
  notify(uuid, value) {
    const service = this.subscriptions.get(compact(uuid));
    const cut = value.subarray(0, (this.script.mtu ?? 512) - 3);
    if (service) this.central.answer('read', this.id, service, compact(uuid), cut, true);
  }

  /** Ends the connection from this side. */
  drop() {
    if (!this.central) return;
    this.central.answer('disconnect', this.id, 0x08);
    this.central = undefined;
    this.subscriptions.clear();
    this.script.onDisconnect?.();
  }

  leave() {
    this.drop();
    air.peripherals.delete(this.id);
  }

  characteristicsOf(service): [string, Characteristic][] {
    const [, found] = Object.entries(this.script.services).find(([uuid]) => compact(uuid) === service);
    return Object.entries(found).map(([uuid, characteristic]) => [compact(uuid), characteristic]);
  }
}

class Bindings extends EventEmitter {
  scanning = false;
  private timer;
  private readonly onSigInt = () => process.exit(1);

  answer(event, ...values) {
    setImmediate(() => this.emit(event, ...values));
  }

  /** Like the real ones, these keep the process alive and take over Ctrl-C. */
  start() {
    air.running.add(this);
    process.on('SIGINT', this.onSigInt);
    this.timer = setInterval(() => this.hearAll(), ADVERTISING_MS);
    if (air.state !== 'unsupported') return this.answer('stateChange', air.state);
    // As the real ones do on a machine without Bluetooth.
    this.emit('stateChange', 'unsupported');
    this.emit('stateChange', 'poweredOff');
  }

  stop() {
    air.running.delete(this);
    process.off('SIGINT', this.onSigInt);
    clearInterval(this.timer);
  }

  startScanning() {
    this.scanning = true;
    this.answer('scanStart');
    setImmediate(() => air.onScan?.(this));
  }

  stopScanning() {
    this.scanning = false;
    this.answer('scanStop');
  }

  connect(id, { mtu = 256 } = {}) {
    const peripheral = air.peripherals.get(id);
    if (this.scanning) return this.answer('connect', id, new Error('Command Disallowed'));
    if (!peripheral || peripheral.script.ignores?.includes('connect')) return;
    peripheral.central = this;
    peripheral.script.onConnect?.();
    this.answer('connect', id);
    this.answer('onMtu', id, Math.min(mtu, peripheral.script.mtu ?? 512));
  }

  cancelConnect() {}

  disconnect(id) {
    air.peripherals.get(id)?.drop();
  }

  discoverServices(id, wanted) {
    const all = Object.keys(air.peripherals.get(id)?.script.services ?? {}).map(compact);
    this.answer(
      'servicesDiscover',
      id,
      all.filter((uuid) => !wanted?.length || wanted.includes(uuid)),
    );
  }

  discoverCharacteristics(id, service) {
    const found = (air.peripherals.get(id)?.characteristicsOf(service) ?? []).map(
      ([uuid, { read, write, notifies }]) => ({
        uuid,
        properties: [read && 'read', write && 'write', notifies && 'notify'].filter(Boolean),
      }),
    );
    this.answer('characteristicsDiscover', id, service, found);
  }

  read(id, service, uuid) {
    this.serve('read', [id, service, uuid], (it) => [it.read(), false], [undefined, false]);
  }

  write(id, service, uuid, value) {
    this.serve('write', [id, service, uuid], (it) => (it.write(value), []), []);
  }

  notify(id, service, uuid, on) {
    this.serve(
      'notify',
      [id, service, uuid],
      (_it, { subscriptions }) => (subscriptions.set(uuid, on && service), [on]),
      [false],
    );
  }

  private serve(event, [id, service, uuid], act, beforeError) {
    const peripheral = air.peripherals.get(id);
    if (peripheral?.central !== this || peripheral.script.ignores?.includes(event)) return;
    try {
      const values = act(new Map(peripheral.characteristicsOf(service)).get(uuid), peripheral);
      this.answer(event, id, service, uuid, ...values);
    } catch (error) {
      this.answer(event, id, service, uuid, ...beforeError, error);
    }
  }

  private hearAll() {
    for (const { id, central, script } of air.peripherals.values()) {
      if (central || script.silent || !this.scanning) continue;
      const { address, name, rssi = -60, services, advertisement } = script;
      const serviceUuids = Object.keys(services ?? {}).map(compact);
      const heard = { localName: name, serviceUuids, serviceData: [], ...advertisement };
      this.emit('discover', id, address, 'random', Boolean(services), heard, rssi, true);
    }
  }
}

const air = {
  state: 'poweredOn',
  peripherals: new Map<string, Peripheral>(),
  /** The bindings that have been started and not stopped. */
  running: new Set<Bindings>(),
  /** Called as each scan begins, for a test that emits `discover` itself. */
  onScan: undefined as ((bindings: Bindings) => void) | undefined,

  /** `poweredOn`, `poweredOff`, `unauthorized` or `unsupported`. */
  setState(state) {
    air.state = state;
    if (state !== 'poweredOn') air.peripherals.forEach((peripheral) => peripheral.drop());
    for (const bindings of air.running)
      Object.assign(bindings, { scanning: false }).answer('stateChange', state);
  },

  add(script: Script) {
    const peripheral = new Peripheral(script);
    air.peripherals.set(peripheral.id, peripheral);
    return peripheral;
  },

  /** A `SimulatedPeripheral`. */
  addDevice(device, changes: Partial<Script> = {}) {
    const { address, name, rssi } = device.spec;
    const peripheral = air.add({
      ...{ address, name, rssi, ...changes },
      services: { [device.service]: device.characteristics },
      onConnect: () => device.onConnect(),
      get silent() {
        return !device.advertising;
      },
      get advertisement() {
        return { serviceData: device.serviceData };
      },
    });
    device
      .on('notify', (uuid, value) => peripheral.notify(uuid, value))
      .on('hangUp', () => peripheral.drop());
    return peripheral;
  },

  /** A simulated radio behind its protocol's `ble` profile. */
  addRadio(radio, { service, write, notify, drain }: any, script: Script) {
    let connection;
    const unread = [];
    const send = (message) => {
      if (!drain) return peripheral.notify(notify, message);
      if (unread.push(message) === 1) peripheral.notify(notify, Buffer.alloc(4));
    };
    const characteristics = {
      [write]: { write: (message) => connection.receive(message) },
      [notify]: { notifies: true },
      ...(drain && { [drain]: { read: () => unread.shift() ?? Buffer.alloc(0) } }),
    };
    const peripheral = air.add({
      services: { [service]: characteristics },
      onConnect: () => (connection = radio.connect(send)),
      onDisconnect() {
        unread.length = 0;
        connection.close();
      },
      ...script,
    });
    return peripheral;
  },
};

/** From now on this process has a working adapter with nothing in range. Returns the air, to script it. */
export function substituteBle() {
  process.env.NOBLE_BINDINGS = 'hci';
  const id = require.resolve('@stoprocent/noble/lib/hci-socket/bindings');
  require.cache[id] = { id, filename: id, loaded: true, exports: Bindings } as any;
  air.peripherals.forEach((peripheral) => peripheral.leave());
  air.onScan = undefined;
  air.setState('poweredOn');
  return air;
}
