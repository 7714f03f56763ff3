import assert from 'node:assert/strict';
import fc from 'fast-check';
import { conceal, revealToken } from '../../../runtime/protocols/antihunter/commands/conceal.js';
import { concealUplink } from '../../../runtime/protocols/meshtastic/conceal-uplink.js';
import { ServiceEnvelope } from '../../../runtime/protocols/meshtastic/messages/envelope.js';
import { encode } from '../../../runtime/protocols/meshtastic/protobuf/encode.js';
import { holds } from '../../support/property.js';

const TOKEN = 'AH_0A1B2C3D_4E5F6071_00000123';
const SECRET_LINES = [`N1: ERASE_TOKEN:${TOKEN} Expires:300s\r\n`, '@N1 CONFIG_ERASE_PSK:s3"cr\\et'];

const asJson = (text) => Buffer.from(JSON.stringify({ payload: { text }, sender: '!00000008' }));
const asEnvelope = (text) =>
  encode(ServiceEnvelope, {
    // The fields after the text begin with printable bytes, which are no part of a credential.
    packet: { from: 7, id: 0x41414141, decoded: { portnum: 1, payload: Buffer.from(text), bitfield: 1 } },
    channel_id: 'Yard',
    gateway_id: '!00000008',
  });
const journalled = (payload, topic = 'msh/2/e/Yard/!00000008') => concealUplink({ topic, payload }).payload;

describe('a readable uplink on its way to the journal', () => {
  it('loses its secrets and nothing else, as JSON and as an envelope', () => {
    const around = fc.string({ unit: 'grapheme', maxLength: 20 });
    holds(
      fc.property(
        around,
        fc.constantFrom(...SECRET_LINES),
        fc.constantFrom(asJson, asEnvelope),
        (before, line, wrap) => {
          assert.notEqual(conceal(line), line);
          assert.deepEqual(journalled(wrap(before + line)), wrap(conceal(before + line)));
        },
      ),
    );
  });

  it('loses them also when it is cut, and the command service can still use the token', () => {
    for (const wrap of [asJson, asEnvelope]) {
      const [standIn] = /AH_\w+/.exec(journalled(wrap(SECRET_LINES[0]).subarray(0, -3)).toString('latin1'));
      assert.notEqual(standIn, TOKEN);
      assert.equal(revealToken(standIn), TOKEN);
    }
  });

  it('is left alone on another network’s topic, and the sender’s bytes never change', () => {
    const payload = asEnvelope(SECRET_LINES[0]);
    assert.equal(journalled(payload, 'tele/shed/v1'), payload);
    journalled(payload);
    assert.ok(payload.includes(TOKEN));
  });
});
