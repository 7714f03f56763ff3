import assert from 'node:assert/strict';
import { refusalOf } from '../../../runtime/links/mqtt/admission.js';

const ACCOUNT = { username: 'site', password: 'correct horse' };
const REMOTE = '192.0.2.7';

const verdict = (address, policy, username?, password?) =>
  refusalOf({ address, username, password: password && Buffer.from(password) }, policy)?.code ?? 'admitted';

describe('admission to the embedded broker', () => {
  it('admits anonymous clients from loopback only', () => {
    for (const policy of [{}, ACCOUNT]) {
      for (const address of ['127.0.0.1', '127.8.0.2', '::1', '::ffff:127.0.0.1']) {
        assert.equal(verdict(address, policy), 'admitted');
      }
      for (const address of [REMOTE, `::ffff:${REMOTE}`, '2001:db8::1', '1.127.0.1', '']) {
        assert.equal(verdict(address, policy), 'anonymous_client');
      }
    }
  });

  it('admits them from anywhere when told to', () => {
    assert.equal(verdict(REMOTE, { allowAnonymous: true }), 'admitted');
  });

  it('needs both the user name and the password to be right', () => {
    assert.equal(verdict(REMOTE, ACCOUNT, 'site', 'correct horse'), 'admitted');
    for (const credentials of [['site', 'correct'], ['other', 'correct horse'], ['site']]) {
      assert.equal(verdict(REMOTE, ACCOUNT, ...credentials), 'bad_credentials');
      assert.equal(
        verdict('127.0.0.1', { ...ACCOUNT, allowAnonymous: true }, ...credentials),
        'bad_credentials',
      );
    }
  });

  it('takes any user name where only a password is set', () => {
    assert.equal(verdict(REMOTE, { password: 'secret' }, 'radio', 'secret'), 'admitted');
    assert.equal(verdict(REMOTE, { password: 'secret' }, 'radio', 'guess'), 'bad_credentials');
  });

  it('does not take a user name without a password for an account', () => {
    assert.equal(verdict(REMOTE, { username: 'site' }, 'site'), 'anonymous_client');
  });

  it('counts a client as anonymous when there is no account to check it against', () => {
    assert.equal(verdict('127.0.0.1', {}, 'radio', 'factory default'), 'admitted');
    assert.equal(verdict(REMOTE, {}, 'radio', 'factory default'), 'anonymous_client');
  });

  it('names the fixes', () => {
    assert.match(
      refusalOf({ address: REMOTE }, {}).message,
      /192\.0\.2\.7.*--mqtt-password.*--mqtt-anonymous/,
    );
  });
});
