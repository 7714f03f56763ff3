import assert from 'node:assert/strict';
import { eventually } from '../support/environment.js';
import { helper, withFlows } from '../support/flows.js';
import { addTo, reading } from '../support/site.js';

const hot = {
  ...{ id: 'hot', name: 'Too hot', enabled: true, cooldownS: 0 },
  when: { type: 'threshold', metric: 't', above: 30, deadband: 0, forS: 0 },
};

describe('field-rule', () => {
  const flows = withFlows();
  const alone = (settings = {}) => [{ id: 'rule', type: 'field-rule', wires: [['out']], ...settings }];
  const chain = [
    { id: 'watch', type: 'field-watch', wires: [['rule']] },
    { id: 'rule', type: 'field-rule', wires: [['alarm', 'out']] },
    { id: 'alarm', type: 'field-alarm', wires: [[]] },
  ];
  const messages = () => flows.site.alarms.active().map(({ message }) => message);

  it('sends a signal with the properties of the message that caused it', async () => {
    await flows.load(alone());
    flows.send('rule', {
      payload: { kind: 'reading', entity: 'garden:tank', values: { battery: 5 } },
      mine: 1,
    });
    await eventually(() => assert.equal(flows.received.length, 1));
    const [{ topic, mine, payload }] = flows.received;
    assert.deepEqual([topic, mine], ['signal/low-battery/garden:tank/battery', 1]);
    assert.equal(payload.message, 'garden:tank: the battery is at 5%');
  });

  it('passes what is no observation to Catch', async () => {
    await flows.load(alone());
    flows.send('rule', { payload: 'hello' });
    await eventually(() => assert.match(flows.caught[0].error.message, /must be an observation/));
  });

  it('runs only the chosen rules, and shows a name that fits none', async () => {
    await flows.load(alone({ rules: 'too HOT, Frost' }));
    await flows.site.rules.put(hot);
    flows.send('rule', { payload: reading('garden:tank', Date.now(), { battery: 5, t: 35 }) });
    await eventually(() =>
      assert.deepEqual(
        flows.received.map(({ payload }) => payload.rule.id),
        ['hot'],
      ),
    );
    await eventually(() =>
      assert.match(helper.getNode('rule').status.lastCall.args[0].text, /missing|Frost/),
    );
  });

  it('neither raises again nor forgets to clear after a restart', async () => {
    await flows.load(chain);
    await flows.site.rules.put(hot);
    await eventually(async () => {
      await addTo(flows.site.store, reading('garden:tank', Date.now(), { t: 35 }));
      assert.deepEqual(messages(), ['tank: t is 35, above 30']);
    });
    await flows.stop();
    flows.received.length = 0;

    await flows.load(chain);
    await addTo(flows.site.store, reading('garden:tank', Date.now(), { t: 20 }));
    await eventually(() => assert.deepEqual(messages(), []));
    assert.deepEqual(
      flows.received.map(({ payload }) => payload.active),
      [false],
    );
  });

  it('raises again when a rule is switched off and on', async () => {
    await flows.load(chain);
    await addTo(flows.site.store, reading('garden:tank', Date.now(), { t: 35 }));
    for (const enabled of [true, false, true]) {
      await flows.site.rules.put({ ...hot, enabled });
      await eventually(() => assert.equal(messages().length, Number(enabled)));
    }
  });

  it('sees a sinking battery in the stored series', async () => {
    await flows.load(chain);
    const now = Date.now();
    const history = Array.from({ length: 72 }, (_, age) =>
      reading('garden:mast', now - age * 3_600_000, { battery: 50 + age / 2 }),
    );
    await addTo(flows.site.store, history);
    await flows.site.rules.put({ ...hot, when: { type: 'battery', belowPercent: 20, emptyWithinDays: 7 } });
    await eventually(() =>
      assert.deepEqual(messages(), ['mast: the battery is at 50% and will be empty in about 4 days']),
    );
  });

  it('finds a full disk and a silent device on its timer', async () => {
    await flows.load(chain);
    await addTo(flows.site.store, reading('garden:tank', Date.now(), { t: 1 }));
    await flows.site.rules.put(
      { ...hot, when: { type: 'silence', of: 'each', afterS: 1 } },
      { ...hot, id: 'full-disk', when: { type: 'disk', belowFreeMegabytes: 1e12 } },
    );
    const keys = () => flows.site.alarms.active().map(({ key }) => key);
    await eventually(() => assert.deepEqual(keys().sort(), ['full-disk/space', 'hot/garden:tank']));
  });
});
