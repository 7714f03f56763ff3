import assert from 'node:assert/strict';
import { SAMPLE_RATE, synthesise } from '../../editor-ui/dashboard/alarms/sound/melodies.js';
import { LEVELS } from '../../runtime/model/observation.js';
import { launchBrowser, openDashboard, openPage } from '../support/browser.js';
import { eventually } from '../support/environment.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';

const MARKUP = '<img src=x> tank';
const BUILT_IN = new Map(LEVELS.map((level) => [synthesise(level).length, level]));

/** Silence, as 16-bit mono PCM. */
function wavOf(samples) {
  const file = Buffer.alloc(44 + 2 * samples);
  file.write('RIFF....WAVEfmt ....................data');
  const fields = {
    4: file.length - 8,
    16: 16,
    20: 0x10001,
    24: SAMPLE_RATE,
    28: 2 * SAMPLE_RATE,
    32: 0x100002,
    40: 2 * samples,
  };
  for (const [offset, value] of Object.entries(fields)) file.writeUInt32LE(value, Number(offset));
  return file;
}

/** Runs in the page, and notes the length of each sound that starts. */
const EAVESDROP = `{
  window.played = [];
  const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function () {
    played.push(this.buffer.length);
    start.call(this);
  };
}`;

describe('alarms on the dashboard', () => {
  needsPrograms('chromium');
  let gateway, browser, page, close, banner;

  const go = (hash) => page.evaluate((hash) => (location.hash = hash), hash);
  const see = (text, within = page) => within.getByText(text).filter({ visible: true }).first().waitFor();
  const press = (name, within = page) => within.getByRole('button', { name, exact: true }).click();
  const rows = (count) =>
    eventually(async () => assert.equal(await page.locator('fs-alarm-list li').count(), count));
  const store = (...body) => gateway.api('observations', { body });
  /** The rule of each level watches the metric of that name. */
  const reading = (name, level, value = 20) => ({
    kind: 'reading',
    entity: `test:${name}`,
    values: { [level]: value },
    units: { [level]: 'C' },
  });
  const heard = (...expected) =>
    eventually(async () => {
      const lengths = await page.evaluate('played');
      assert.deepEqual(
        lengths.map((length) => BUILT_IN.get(length) ?? length),
        expected,
      );
    });
  async function reload() {
    await page.reload();
    await page.locator('[data-connection=connected]').waitFor();
    await page.locator('h1').click();
  }

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    for (const { id } of (await gateway.api('rules')).items)
      await gateway.api(`rules/${encodeURIComponent(id)}`, { method: 'DELETE' });
    for (const level of LEVELS) {
      const when = { type: 'threshold', metric: level, above: 10 };
      const style = level === 'alert' ? { colour: 'purple', icon: 'water', blink: true } : undefined;
      await gateway.api('rules', {
        body: { name: `Rule ${level}`, when, level, style, message: '{name} is hot' },
      });
    }
    ({ page, close } = await openDashboard(browser, gateway, { hash: '#/alarms' }));
    banner = page.getByRole('region', { name: 'Most urgent alarm' });
    await page.addInitScript(EAVESDROP);
    await page.clock.install();
    await reload();
  });
  after(() => Promise.resolve(close?.()).finally(() => Promise.all([browser?.close(), gateway?.stop()])));

  it('says where alarms come from while there are none', async () => {
    await see('Rules raise alarms');
    assert.equal(await banner.count(), 0);
  });

  it('shows the worst with a count, as text, and sounds once for a burst', async () => {
    await store(
      { kind: 'identity', entity: 'test:tank', name: MARKUP },
      ...['tank', 'pump'].map((name) => ({ kind: 'position', entity: `test:${name}`, lat: 50, lon: 10 })),
      reading('tank', 'alert'),
      reading('pump', 'notice'),
      reading('shed', 'notice'),
    );
    await see('+2 more', banner);
    await see(`${MARKUP} is hot`, banner);
    await page.getByRole('link', { name: 'Alarms 3 unacknowledged' }).waitFor();
    assert.match(await page.title(), /^\(3\) Alarms/);
    assert.match(await page.locator('[aria-live=assertive]').textContent(), /(Alert|Notice): .* is hot/);
    await heard('alert');
  });

  it("pins a clustered device in its rule's style, and opens the alarm from there", async () => {
    await go('#/map');
    await page.locator('.cluster').first().waitFor();
    const pin = page.locator('.alarm-pin [data-icon=water].blink');
    assert.match(await pin.getAttribute('style'), /--color-series-5/);
    assert.equal(await pin.evaluate((element) => element.getAnimations().length), 0, 'motion is reduced');
    await pin.click();
    await see(/20\s°C/, page.locator('fs-alarm-drawer'));
    assert.match(
      await page.getByRole('link', { name: 'Rule', exact: true }).getAttribute('href'),
      /^#\/rules\?rule=./,
    );
  });

  it('shelves for a chosen time, and logs who did and why', async () => {
    const drawer = page.locator('fs-alarm-drawer');
    await press('Shelve');
    await page.getByLabel('For how long').selectOption('240');
    await page.getByLabel('Note').fill('Being refilled');
    await page.keyboard.press('Enter');
    await see('Being refilled', drawer);
    await see('· admin', drawer);
    await page.locator('[data-icon=water]').waitFor({ state: 'detached' });
    const [{ shelvedUntil }] = (await gateway.api('alarms?state=shelved')).items;
    assert.equal(Math.round((shelvedUntil - Date.now()) / 3_600_000), 4);
    await press('Unshelve');
    await see('Unshelved', drawer);
  });

  it("lists a device's own alarms in its drawer", async () => {
    await page.getByRole('link', { name: 'Device', exact: true }).click();
    await page.getByRole('tab', { name: 'Alarms' }).click();
    await rows(1);
    await page.getByRole('link', { name: 'Alarm history of this device' }).click();
    await page.getByLabel('Search alarms').waitFor();
    await rows(1);
  });

  it('is silent after a reload, and repeats a critical tone until it is acknowledged', async () => {
    await go('#/alarms');
    await reload();
    await store(reading('boiler', 'critical'));
    await heard('critical');
    await page.clock.fastForward(31_000);
    await heard('critical', 'critical');
    await banner.getByRole('button', { name: 'Acknowledge' }).dblclick();
    await see(`${MARKUP} is hot`, banner);
    await page.clock.fastForward(31_000);
    await store(reading('gate', 'info'));
    await heard('critical', 'critical', 'info');
    assert.match(await page.title(), /^\(4\)/, 'a double click acknowledges only one');
  });

  it('plays an uploaded tone, refuses a broken one, and remembers a mute', async () => {
    const group = (name) => page.getByRole('group', { name });
    const upload = (buffer) =>
      group('Alert').locator('[type=file]').setInputFiles({ name: 'a.wav', mimeType: 'audio/wav', buffer });
    await press('Sounds');
    await upload(Buffer.from('no sound'));
    await see('cannot play that file');
    await upload(wavOf(1234));
    await see('Uploaded, ');
    await group('Critical').getByRole('switch').click();

    await Promise.all([page.waitForResponse('**/tones/alert'), reload()]);
    await store(reading('oven', 'critical'), reading('kiln', 'alert'));
    await heard(1234);
    await press('Sounds');
    await press('Go back to the built-in tone');
    await see('Built-in tone', group('Alert'));
    await press('Play the tone', group('Alert'));
    await heard(1234, 'alert');
    await press('Close');
  });

  it('says so when the browser blocks sound, until a click', async () => {
    const tab = await page.context().newPage();
    // Any look at the page from outside counts as a gesture, so the page itself must tell.
    await tab.addInitScript(`setInterval(() => {
      const inside = (root, tag) => root?.querySelector(tag)?.shadowRoot;
      const sound = ['fs-app', 'fs-shell', 'fs-alarm-banner', 'fs-alarm-sound'].reduce(inside, document);
      if (sound?.querySelector('button:not([hidden])')) console.log('blocked');
    }, 50)`);
    await Promise.all([
      tab.waitForEvent('console', (message) => message.text() === 'blocked'),
      tab.goto(gateway.url),
    ]);
    const notice = tab.getByRole('button', { name: 'blocks alarm sounds' });
    await notice.click();
    await notice.waitFor({ state: 'hidden' });
    await tab.close();
  });

  it('offers a viewer no controls, and fits a phone', async () => {
    await gateway.api('users', { body: { username: 'vera', role: 'viewer', password: 'a-password' } });
    const phone = await openPage(browser, gateway, {
      hash: '#/alarms',
      viewport: { width: 360, height: 700 },
      user: { username: 'vera', password: 'a-password' },
    });
    await phone.page.locator('fs-alarm-list a').first().click();
    await phone.page.locator('fs-alarm-log li').first().waitFor();
    assert.equal(await phone.page.getByRole('button', { name: /Acknowledge|Shelve/ }).count(), 0);
    assert.equal(await phone.page.evaluate('document.documentElement.scrollWidth'), 360);
    await phone.close();
  });

  it('calms down once all are acknowledged, and drops each as it clears', async () => {
    await press('Acknowledge all');
    await press('Acknowledge all', page.locator('fs-alarm-action'));
    await see('Acknowledged', banner);
    assert.match(await page.title(), /^Alarms/);
    await rows(7);
    await store(reading('boiler', 'critical', 0));
    await rows(6);
  });

  it('searches, filters and pages the history', async () => {
    await store(...Array.from({ length: 50 }, (_, index) => reading(`cell${index}`, 'info')));
    await page.getByRole('radio', { name: 'History' }).click();
    await rows(50);
    await press('Older');
    await rows(7);
    await page.getByLabel('State').selectOption('closed');
    await rows(1);
    await page.getByLabel('Search alarms').fill('kiln');
    await see('No alarm matches');
  });
});
