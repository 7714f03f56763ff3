import assert from 'node:assert/strict';
import fc from 'fast-check';
import { standaloneFrames } from '../../../runtime/features/commands/standalone.js';
import { InputError } from '../../../runtime/model/errors.js';
import { DETECTOR_COMMANDS } from '../../../runtime/protocols/antihunter/commands/catalogue.js';
import { AntihunterCommander } from '../../../runtime/protocols/antihunter/commands/commander.js';
import { conceal, revealToken } from '../../../runtime/protocols/antihunter/commands/conceal.js';
import { checkHarmlessText, guardsOfText } from '../../../runtime/protocols/antihunter/commands/spelt-out.js';

const TOKEN = 'AH_3F9A01C2_7B00E4D1_000004B0';
const CHECK_VALUE = '60f9149b85e6bed8d890507d561008cab8a8f786f36d01282bd022c8687b37c5';
const MAC = 'aa:bb:cc:00:11:22';
const confirm = 'AH01';

const commander = new AntihunterCommander();
const open = { links: [], known: () => [], guards: { allowForever: true, allowErase: true } };
const lineOf = (name, params = {}, id = 'AH01') =>
  String(standaloneFrames(commander, { entity: `antihunter:${id}`, name, params }, open)[0]!.payload);

describe('AntiHunter command lines', () => {
  const FIELDS: [string, object, string][] = [
    ['SCAN_START', { mode: 'wifi', channels: '11,1..3,2' }, '0:60:1,2,3,11:ONCE'],
    ['SCAN_START', { forever: true }, '2:60:1,6,11:FOREVER'],
    ['DEVICE_SCAN_START', { mode: 'ble', seconds: 5 }, '1:5'],
    ['RANDOMIZATION_START', { forever: true }, '2:60:FOREVER'],
    ['DRONE_START', {}, '60'],
    ['DEAUTH_START', { forever: true }, '60:FOREVER'],
    ['BASELINE_START', {}, '300'],
    ['PROBE_START', { forever: true, all: true }, '2:60:FOREVER:+ALL'],
    ['TRIANGULATE_START', { mac: MAC, environment: 'open' }, 'AA:BB:CC:00:11:22:60:0'],
    ['TRIANGULATE_START', { mac: MAC, wifiScale: 0.1, bleScale: 5 }, 'AA:BB:CC:00:11:22:60:2:0.1:5'],
    ['CONFIG_CHANNELS', { channels: '12..14' }, '12,13,14'],
    ['CONFIG_TARGETS', { target: 'aa:bb:cc' }, 'AA:BB:CC'],
    ['CONFIG_RSSI', { rssi: -128 }, '-128'],
    ['CONFIG_NODEID', { id: 'gate' }, 'GATE'],
    ['CONFIG_DEDUP_TTL', { seconds: 0 }, '0'],
    ['CONFIG_SESSION_DEDUP', { enabled: false }, '0'],
    ['HB_INTERVAL', {}, '10'],
    ['BATTERY_SAVER_START', {}, '5'],
    ['ERASE_FORCE', { confirm, token: TOKEN }, TOKEN],
    ['ERASE_FORCE', { confirm, token: TOKEN, key: 'example-key' }, CHECK_VALUE],
    ['CONFIG_ERASE_PSK', { confirm, key: 'example-key' }, 'example-key'],
    ['AUTOERASE_ENABLE', { confirm }, '120:30:2:30:300'],
    ['FACTORY_RESET', { confirm, token: TOKEN, key: 'example-key' }, `DATA:${CHECK_VALUE}`],
  ];

  it('spell every command as the firmware reads it', () => {
    for (const [name, params, fields] of FIELDS)
      assert.equal(lineOf(name, params), `@AH01 ${name}:${fields}`);
    for (const { name, destructive } of DETECTOR_COMMANDS)
      if (!FIELDS.some(([listed]) => listed === name))
        assert.equal(lineOf(name, destructive ? { confirm } : {}), `@AH01 ${name}`);
    assert.equal(lineOf('STOP', {}, '*'), '@ALL STOP');
  });

  it('come from every preset', () => {
    for (const { name, presets = [] } of DETECTOR_COMMANDS)
      for (const { params } of presets) assert.match(lineOf(name, params), new RegExp(`^@AH01 ${name}:`));
  });

  it('are refused, with the reason, where the firmware would go wrong', () => {
    assert.throws(() => lineOf('CONFIG_TARGETS', { target: 'Home|Office' }), /misreads a list/);
    assert.throws(() => lineOf('TRIANGULATE_START', { mac: MAC }, '*'), /goes to one device/);
    assert.throws(() => lineOf('TRIANGULATE_START', { mac: 'T-1A2B' }), /must look like/);
    assert.throws(() => lineOf('TRIANGULATE_START', { mac: MAC, bleScale: 1 }), /both distance factors/);
    assert.throws(() => lineOf('CONFIG_NODEID', { id: 'all' }), /no ID/);
    assert.throws(() => lineOf('DRONE_START', { seconds: 0 }), />= 1/);
    assert.throws(() => lineOf('CONFIG_CHANNELS', { channels: '9..2' }), /backwards/);
  });

  it('never take a destructive command to all, or without its ID typed', () => {
    for (const { name, params } of DETECTOR_COMMANDS.filter(({ destructive }) => destructive)) {
      const key = 'key' in params.properties ? { key: 'k' } : {};
      assert.throws(() => lineOf(name, { ...key, confirm: 'ALL' }, '*'), /goes to one device/);
      assert.throws(() => lineOf(name, { ...key, confirm: 'ALL' }, 'all'), /no one detector/);
      assert.throws(() => lineOf(name, key), /confirm/);
      assert.throws(() => lineOf(name, { ...key, confirm: 'AH02' }), /must be the detector's ID/);
    }
  });

  it('let no text add a field, a line or an addressee', () => {
    const pieces = fc.constantFrom(
      'a',
      '1',
      ' ',
      ':',
      '|',
      '@ALL ',
      '\n',
      '\r',
      '\0',
      'é',
      'STOP',
      'x'.repeat(99),
    );
    const ways = [
      (text) => lineOf('CONFIG_TARGETS', { target: text }),
      (text) => lineOf('CONFIG_NODEID', { id: text }),
      (text) => lineOf('CONFIG_CHANNELS', { channels: text }),
      (text) => lineOf('CONFIG_ERASE_PSK', { confirm, key: text }),
      (text) => lineOf('HB_INTERVAL', {}, text),
    ];
    const check = (way, parts) => {
      try {
        assert.match(way(parts.join('')), /^(?=.{1,230}$)@[A-Z0-9]{2,5} [A-Z_]+:[ -9;-?A-{}~]+$/);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    };
    fc.assert(fc.property(fc.constantFrom(...ways), fc.array(pieces, { maxLength: 4 }), check), {
      seed: 1,
      numRuns: 1000,
    });
  });
});

describe('a text that a detector might obey', () => {
  it('is refused if it spells a destructive command', () => {
    const texts = ['@AH01 ERASE_FORCE:x', 'FACTORY_RESET:FULL:x', 'hi\n@ALL EF:x', 'ER', 'Bob: @AH01 AE0'];
    for (const text of [...texts, 'ERASE_\x01REQUEST', ' @GATE  CEP:key\r\n', 'é\rFR:FULL:x'])
      assert.throws(() => checkHarmlessText(text), { code: 'forbidden' }, text);
  });

  it('needs the guard if it spells a scan with no end', () => {
    const texts = ['@ALL SCAN_START:2:60:1,6:FOREVER', 'DEVICE_SCAN_START:2:0', '@AH01 DRONE_START:00'];
    for (const text of [...texts, 'SS:2:60:1:FOREVER', '@ALL DR:0', 'x\nDEAUTH_START:no', 'BLS:60:FOREVER'])
      assert.deepEqual(guardsOfText(text), ['allowForever'], text);
  });

  it('is otherwise left alone', () => {
    for (const text of [
      'At the ER now',
      'DR: Smith is in',
      'FOREVER yours',
      '@ALL SCAN_START:0:60:1,6',
      'FRED',
    ]) {
      checkHarmlessText(text);
      assert.deepEqual(guardsOfText(text), [], text);
    }
  });
});

describe('concealing what a link hears', () => {
  it('swaps a token for one stand-in of its form', () => {
    const standIn = conceal(TOKEN);
    assert.match(standIn, /^AH_00000000(_[0-9A-F]{8}){2}$/);
    assert.deepEqual([conceal(TOKEN), conceal(standIn), revealToken(standIn)], [standIn, standIn, TOKEN]);
  });

  it('stars out a credential, and leaves replies', () => {
    assert.equal(conceal('[MESH RX] @AH01 CONFIG_ERASE_PSK:abc\r'), '[MESH RX] @AH01 CONFIG_ERASE_PSK:***\r');
    for (const reply of ['AH01: CONFIG_ACK:ERASE_PSK:SET', 'AH01: FACTORY_RESET_ACK:DENIED'])
      assert.equal(conceal(reply), reply);
  });
});
