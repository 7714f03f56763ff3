// Another author's client talks to the simulated radio, so that the simulator does not just share our mistakes.
import assert from 'node:assert/strict';
import { CayenneLpp, Constants, TCPConnection } from '@liamcottle/meshcore.js';
import { demoRadio } from '../../runtime/simulator/meshcore/demo-radio.js';
import { serveOverTcp } from '../../runtime/simulator/radio.js';
import { connect, CREW_KEY, PASSWORD, simulatedRadio } from '../protocols/meshcore/support.js';

describe('The simulated MeshCore radio, to meshcore.js', () => {
  // The client starts to listen for an answer a moment after the radio's reply.
  const { radio, hill, marta } = simulatedRadio({ tripMs: 50 });
  let server, client;
  const next = (event) => new Promise<any>((resolve) => client.once(event, resolve));

  before(async () => {
    server = await serveOverTcp(radio);
    client = new TCPConnection('127.0.0.1', server.port);
    await Promise.all([next('connected'), client.connect()]);
  });
  after(async () => {
    client.close();
    await server.stop();
  });

  it('tells of itself, and takes a name and the time', async () => {
    await client.setAdvertName('Base 2');
    await client.syncDeviceTime();
    const { name, publicKey, radioFreq, radioBw, radioSf } = await client.getSelfInfo();
    assert.deepEqual(
      [name, Buffer.from(publicKey), radioFreq, radioBw, radioSf],
      ['Base 2', radio.key, 869_618, 62_500, 8],
    );
    const device = await client.deviceQuery(1);
    assert.deepEqual([device.firmwareVer, device.firmware_build_date], [13, '14 Aug 2026']);
    assert.match(device.manufacturerModel, /^Heltec V3\0+v1\.17\.1/);
    assert.deepEqual(await client.getBatteryVoltage(), { batteryMilliVolts: 4012 });
  });

  it('lists contacts and channels, and forgets a path', async () => {
    await client.resetPath(marta.key);
    const [first, second] = await client.getContacts();
    assert.deepEqual(
      [first.advName, first.type, first.advLat, first.advLon],
      ['Hill', 2, 48_123_400, -24_567_800],
    );
    assert.deepEqual([first.outPathLen, second.outPathLen], [0, -1]);
    assert.equal((await client.findChannelBySecret(CREW_KEY)).channelIdx, 1);
  });

  it('has a message acknowledged, and hands over the answer', async () => {
    const [ack, waiting] = [next(Constants.PushCodes.SendConfirmed), next(Constants.PushCodes.MsgWaiting)];
    const { expectedAckCrc } = await client.sendTextMessage(marta.key, 'Привіт');
    assert.equal((await ack).ackCode, expectedAckCrc);
    await waiting;
    radio.hearChannelText(2, 'Marta', 'hi all');
    const [{ contactMessage }, { channelMessage }] = await client.getWaitingMessages();
    assert.deepEqual(
      [Buffer.from(contactMessage.pubKeyPrefix), contactMessage.text],
      [marta.prefix, 'Re: Привіт'],
    );
    assert.deepEqual([channelMessage.channelIdx, channelMessage.text], [2, 'Marta: hi all']);
  });

  it('takes adverts and channel messages, but none for a channel that it lacks', async () => {
    await client.sendFloodAdvert();
    await client.sendZeroHopAdvert();
    await client.sendChannelTextMessage(1, 'hello');
    await assert.rejects(client.sendChannelTextMessage(6, 'hello'));
  });

  it('logs in, reads telemetry and traces a path', async () => {
    await client.login(hill.key, PASSWORD);
    const { lppSensorData } = await client.getTelemetry(hill.key);
    assert.deepEqual(
      CayenneLpp.parse(lppSensorData).map(({ value }) => value),
      [3.9, -4.5, { latitude: 48.1234, longitude: -24.5678, altitude: 520 }],
    );
    const { pathHashes, pathSnrs, lastSnr } = await client.tracePath([hill.key[0]]);
    assert.deepEqual([[...pathHashes], [...pathSnrs], lastSnr], [[hill.key[0]], [36], 7.25]);
  });
});

describe("The demo's MeshCore radio", () => {
  it('has placed contacts and public channels', async () => {
    const rig = await connect(demoRadio()).start();
    assert.equal(rig.observed('position').length, 4);
    assert.deepEqual(
      rig.events('CHANNEL_INFO').map(({ decoded }) => decoded.context.public),
      [true, true],
    );
  });
});
