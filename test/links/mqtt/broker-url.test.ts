import assert from 'node:assert/strict';
import { parseBrokerUrl } from '../../../runtime/links/mqtt/broker-url.js';

describe('broker URLs', () => {
  it('shows an address with its port, and without credentials or query', () => {
    for (const [url, address] of [
      ['mqtt://broker.test', 'mqtt://broker.test:1883'],
      ['mqtts://me:secret@broker.test/', 'mqtts://broker.test:8883'],
      ['ws://broker.test:80/mqtt?token=secret', 'ws://broker.test:80/mqtt'],
      ['wss://[::1]', 'wss://[::1]:443'],
    ]) {
      assert.equal(parseBrokerUrl(url).address, address);
    }
  });

  it('decodes credentials and IPv6 hosts', () => {
    const { username, password, host } = parseBrokerUrl('mqtt://100%:p%40ss%2F@[::1]:1884');
    assert.deepEqual({ username, password, host }, { username: '100%', password: 'p@ss/', host: '::1' });
  });

  it('refuses a bad URL without repeating it', () => {
    for (const url of [
      '',
      'secret:1883',
      'http://secret',
      'mqtt://',
      'mqtt://me:secret@h:99999',
      'ws://me:12/secret@h',
    ]) {
      assert.throws(
        () => parseBrokerUrl(url),
        ({ code, message }) => code === 'invalid_url' && !message.includes('secret'),
      );
    }
  });
});
