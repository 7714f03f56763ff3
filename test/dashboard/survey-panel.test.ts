import assert from 'node:assert/strict';
import { verdictOf } from '../../editor-ui/dashboard/pages/tracking/survey/verdict.js';
import { distanceM } from '../../runtime/model/geo.js';
import { launchBrowser, openDashboard } from '../support/browser.js';
import { startGateway } from '../support/gateway.js';
import { needsPrograms } from '../support/programs.js';
import { announce, at, csvOf, GRID, placeReceivers, RECEIVERS, stays } from '../support/survey.js';

describe('the verdict on a survey', () => {
  it('warns when either error grows, and claims no gain from a small change', () => {
    const before = { medianM: 10, p90M: 20, coverage: 1 };
    const verdict = (medianM, p90M) =>
      verdictOf({ stretches: 9, before, after: { ...before, medianM, p90M } });
    assert.deepEqual(
      [verdict(8, 20), verdict(9.8, 20.5), verdict(8, 25), verdict(11, 15), verdict(10, 25)],
      ['better', 'same', 'mixed', 'worse', 'worse'],
    );
  });
});

describe('the calibration panel', () => {
  needsPrograms('chromium');
  let gateway, browser;

  before(async () => {
    [gateway, browser] = await Promise.all([startGateway(), launchBrowser()]);
    await placeReceivers(gateway);
  });
  after(() => Promise.all([browser?.close(), gateway?.stop()]));

  it('records a clicked point, takes a file, and applies and removes the fit', async () => {
    const { page, close } = await openDashboard(browser, gateway, { hash: '#/tracking?panel=survey' });
    const panel = page.locator('fs-survey-panel');
    const press = (name) => panel.getByRole('button', { name, exact: true }).click();

    await announce(gateway, 'tag:badge', at(30, 30));
    await panel.getByRole('combobox', { name: 'Tag' }).fill('badge');
    await panel.getByRole('option', { name: 'badge' }).click();
    await page.locator('fs-map .node, fs-map .cluster').first().waitFor();
    await page.locator('fs-map').click();
    await press('Record');
    await panel
      .getByRole('timer')
      .getByText(/signals · 3 receivers/)
      .waitFor();
    const [point] = (await gateway.api('tracking/survey')).items;
    assert.ok(distanceM(point.places[0], at(30, 30)) < 5);
    await press('Remove from the survey');
    await press('Remove');

    await gateway.api('tracking/survey/points', { body: { entity: 'yard:a', ...at(0, 0), forS: 1 } });

    const samples = stays(GRID);
    const buffer = Buffer.from(csvOf([...samples, { ...samples[0], receiver: '<b>ghost</b>' }]));
    await panel.locator('fs-segmented').getByText('File').click();
    await panel.locator('input[type=file]').setInputFiles({ name: 'yard.csv', mimeType: 'text/csv', buffer });
    await panel.getByText('<b>ghost</b>').waitFor();

    await panel.getByText('No receiver heard the tag here').waitFor();
    await press('Fit the survey');
    await panel.getByText(/cuts the median error by \d+%/).waitFor({ timeout: 30_000 });
    assert.equal(await panel.getByRole('img', { name: 'Signal against distance' }).count(), RECEIVERS.length);
    await press('Apply');
    await panel.getByText(/Applied .* by admin/).waitFor();

    await press('Stop using');
    await panel.locator('fs-confirm').getByRole('button', { name: 'Stop using' }).click();
    await panel.getByText('No calibration is in use').waitFor();
    await close();
  });
});
