import assert from 'node:assert/strict';
import { URI } from 'otpauth';
import { askGateway } from '../../../runtime/features/accounts/recovery-inbox.js';
import { recover } from '../../../runtime/features/accounts/recovery.js';
import { withAccounts } from './rig.js';

describe('recovery from the command line', () => {
  const rig = withAccounts();

  it('lifts an authenticator, a lockout, a disabling and a low role', async () => {
    const { accounts } = rig.site;
    const username = await rig.user();
    const { uri } = await accounts.secondFactor.enrol(username);
    await accounts.secondFactor.confirm(username, URI.parse(uri).generate());
    for (let n = 0; n < 5; n++) await rig.signIn(username, { password: 'wrong' });
    await accounts.change(username, { disabled: true });

    await recover(rig.site, { action: 'unlock', username });
    assert.equal((await rig.signIn(username)).body.code, 'code_required');
    await recover(rig.site, { action: 'clear-totp', username });
    await recover(rig.site, { action: 'set-role', username, role: 'admin' });
    assert.equal((await rig.signIn(username)).body.user.role, 'admin');
  });

  it("passes on a running gateway's refusal", async () => {
    const asking = askGateway(rig.site.options.folder, { action: 'unlock', username: 'nobody' });
    await assert.rejects(asking, /There is no user nobody/);
  });
});
