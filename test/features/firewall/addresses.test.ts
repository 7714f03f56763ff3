import assert from 'node:assert/strict';
import { BlockList } from 'node:net';
import fc from 'fast-check';
import { readRules } from '../../../runtime/features/firewall/rule-list.js';
import { InputError } from '../../../runtime/model/errors.js';
import { networkOf, RangeTable, readRange } from '../../../runtime/support/addresses.js';
import { clientOf, TrustedProxies } from '../../../runtime/support/client.js';
import { holds } from '../../support/property.js';

describe('address ranges', () => {
  it('have one spelling', () => {
    const spellings = {
      ' 192.168.1.77/24 ': '192.168.1.0/24',
      '192.168.1.0/255.255.255.0': '192.168.1.0/24',
      '10.0.0.1/32': '10.0.0.1',
      '::FFFF:10.1.2.3': '10.1.2.3',
      '::ffff:a01:203/112': '10.1.0.0/16',
      '::10.1.2.3': '::a01:203',
      '2001:0DB8:0:0:1::9/48': '2001:db8::/48',
      'fe80::1%eth0': 'fe80::1',
    };
    for (const [text, range] of Object.entries(spellings)) assert.equal(readRange(text), range);
  });

  it('refuse what could be read in two ways', () => {
    for (const text of [
      '10.1',
      '010.0.0.1',
      '1.2.3.4/33',
      '1.2.3.4/',
      '::ffff:1.2.3.4/24',
      '1.2.3.4/255.0.255.0',
    ])
      assert.throws(() => readRange(text), InputError, text);
  });

  it("hold the same addresses as Node's own block list", () => {
    const agrees = (address, family, bits) =>
      fc.property(address, address, fc.nat(bits), (start: string, other: string, prefix) => {
        const table = new RangeTable([{ range: readRange(`${start}/${prefix}`) }]);
        const list = new BlockList();
        list.addSubnet(start, prefix, family);
        assert.ok(table.find(start));
        assert.equal(table.find(other) !== undefined, list.check(other, family));
      });
    holds(agrees(fc.ipV4(), 'ipv4', 32));
    const groups = fc.array(fc.constantFrom('0', '1', '8000', 'fffe'), { minLength: 8, maxLength: 8 });
    holds(
      agrees(
        groups.map((each) => each.join(':')),
        'ipv6',
        128,
      ),
    );
  });

  it('count an IPv6 /64 as one visitor', () => {
    assert.deepEqual(['2001:db8:1:2:3:4:5:6', '::ffff:192.0.2.1'].map(networkOf), [
      '2001:db8:1:2::/64',
      '192.0.2.1',
    ]);
  });
});

describe('a pasted list', () => {
  const read = (list) =>
    readRules({ action: 'deny', list, note: 'pasted' }).map(({ range, note }) => [range, note]);

  it('may have comments, notes, commas, semicolons, quotes and any line ends', () => {
    const list =
      '\uFEFF; Drop list\r\n192.0.2.0/24 ; SBL1\r\n\r\n# more\n"10.0.0.1", 10.0.0.2\t10.0.0.1\r2001:db8::/32 # lab; old\n10.0.0.3; 10.0.0.4';
    assert.deepEqual(read(list), [
      ['192.0.2.0/24', 'SBL1'],
      ['10.0.0.1', 'pasted'],
      ['10.0.0.2', 'pasted'],
      ['2001:db8::/32', 'lab; old'],
      ['10.0.0.3', 'pasted'],
      ['10.0.0.4', 'pasted'],
    ]);
  });

  it('names the line that is wrong, and its limit', () => {
    assert.throws(() => read('10.0.0.1\n\n10.0.0.256'), /Line 3: "10.0.0.256" is not an address/);
    assert.throws(() => read('# nothing'), /no address/);
    assert.throws(() => read('10.0.0.1\n'.repeat(5001)), /at most 5000/);
  });

  it('gives ranges that read back the same, or a clear error', () => {
    const piece = fc.oneof(fc.ipV4(), fc.ipV6(), fc.constantFrom(...'/#;, \n%', '/24'), fc.string());
    holds(
      fc.property(fc.array(piece, { maxLength: 4 }), (pieces) => {
        try {
          for (const [range] of read(pieces.join(''))) assert.equal(readRange(range), range);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      }),
    );
  });
});

describe('forwarded headers', () => {
  const proxies = new TrustedProxies(['loopback, 10.0.0.0/8']);
  const requestFrom = (remoteAddress, chain): any => ({
    socket: { remoteAddress },
    headers: {
      host: 'inner',
      'x-forwarded-for': chain,
      'x-forwarded-proto': 'https',
      'x-forwarded-host': 'outer',
    },
  });

  it('count from a trusted proxy only, and by default from nobody', () => {
    const request = requestFrom('::ffff:127.0.0.1', '192.0.2.1');
    assert.deepEqual(proxies.clientOf(request), {
      address: '192.0.2.1',
      secure: true,
      host: 'outer',
      proxy: 'trusted',
    });
    const ignored = { secure: false, host: 'inner', proxy: 'untrusted' };
    assert.deepEqual(clientOf(request), { address: '127.0.0.1', ...ignored });
    assert.deepEqual(proxies.clientOf(requestFrom('192.0.2.9', '10.0.0.1')), {
      address: '192.0.2.9',
      ...ignored,
    });
  });

  it('are believed as far back as the proxies are trusted', () => {
    const chains = {
      '127.0.0.1, 192.0.2.1, 10.0.0.5:443': '192.0.2.1',
      '[2001:DB8::1]:5000': '2001:db8::1',
      '192.0.2.1, unknown, 10.0.0.5': '10.0.0.5',
    };
    for (const [chain, address] of Object.entries(chains))
      assert.equal(proxies.clientOf(requestFrom('::1', chain)).address, address);
  });

  it('cannot be trusted from everyone', () => {
    assert.throws(() => new TrustedProxies(['0.0.0.0/0']), /anyone claim any address/);
  });
});
