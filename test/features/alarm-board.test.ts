import assert from 'node:assert/strict';
import { AlarmBoard, MAX_OPEN_ALARMS } from '../../runtime/features/alarms/board.js';
import { DAY, MINUTE, SECOND } from '../../runtime/model/time.js';

describe('the alarm board', () => {
  let board, wall, monotonic, sent, logged, shelves, refused;
  const nagging = { remindMinutes: 0, escalateMinutes: 0 };

  function start() {
    monotonic = 0;
    sent = [];
    logged = [];
    board = new AlarmBoard(
      { wall: () => wall, monotonic: () => monotonic },
      {
        onChange(change, muted) {
          logged.push(change);
          if (!muted) sent.push(change.change);
        },
        onShelf: (key, shelf) => (shelf ? shelves.set(key, shelf) : shelves.delete(key)),
        onFull: () => refused++,
      },
    );
  }
  function restart(downMs) {
    const open = board.open();
    wall += downMs;
    start();
    board.restore(open, [...shelves.values()]);
  }
  function run(minutes, settings = {}) {
    for (let seconds = 0; seconds < minutes * 60; seconds++) {
      wall += SECOND;
      monotonic += SECOND;
      board.tick({ ...nagging, ...settings });
    }
  }
  const raise = (id, rest = {}, isRepeat = false) =>
    board.raise({ id, key: 'pump', level: 'alert', message: 'Stopped', active: true, ...rest }, { isRepeat });
  const clear = () => board.clear({ key: 'pump' });
  const states = () => board.open().map(({ id, active, acknowledged }) => [id, active, acknowledged]);

  beforeEach(() => {
    [wall, shelves, refused] = [1_780_000_000_000, new Map(), 0];
    start();
  });

  it('keeps active and acknowledged apart, and closes only on both', () => {
    raise('a');
    raise('ignored');
    board.acknowledge('a', { by: 'ann' });
    assert.deepEqual(states(), [['a', true, true]]);
    clear();
    raise('b');
    clear();
    assert.deepEqual(states(), [['b', false, false]]);
    board.acknowledge('b', { by: 'ann' });
    assert.deepEqual(states(), []);
    assert.deepEqual(sent, ['raised', 'acknowledged', 'cleared', 'raised', 'cleared', 'acknowledged']);
    assert.deepEqual([logged[1].by, logged[1].alarm.acknowledgedAt], ['ann', wall]);
  });

  it('is not flapped by a replay of earlier signals', () => {
    raise('second', { time: wall });
    raise('first', { time: wall - 2000, level: 'critical' }, true);
    board.clear({ key: 'pump', time: wall - 1000 }, true);
    assert.deepEqual(sent, ['raised']);
  });

  it('lets a moment lapse after its last signal', () => {
    raise('a', { holdS: 120 });
    run(1.5);
    raise('b', { holdS: 120 });
    run(1.5);
    assert.deepEqual(sent, ['raised']);
    run(1);
    assert.deepEqual(sent, ['raised', 'lapsed']);
  });

  it('reminds and escalates until someone acknowledges', () => {
    const settings = { remindMinutes: 10, escalateMinutes: 15 };
    raise('a');
    run(26, settings);
    assert.deepEqual(sent, ['raised', 'reminded', 'escalated', 'reminded']);
    assert.equal(board.get('a').level, 'critical');
    board.acknowledge('a', { by: 'ann' });
    run(60, settings);
    clear();
    assert.deepEqual(sent.slice(4), ['acknowledged', 'cleared']);
  });

  it('asks for attention again when a signal raises the level', () => {
    raise('a', { level: 'notice' });
    board.acknowledge('a', { by: 'ann' });
    raise('b', { level: 'critical' });
    assert.deepEqual([sent.at(-1), states()], ['escalated', [['a', true, false]]]);
  });

  it('keeps a shelved condition quiet, still sends the all-clear, and speaks up when the shelf ends', () => {
    raise('a');
    board.shelve('pump', 30, { by: 'ann' });
    run(10, { remindMinutes: 1 });
    clear();
    raise('b');
    clear();
    raise('c');
    assert.deepEqual(sent, ['raised', 'shelved', 'cleared']);
    assert.deepEqual(states(), [
      ['a', false, false],
      ['c', true, false],
    ]);
    run(21);
    assert.deepEqual([sent.slice(3), logged.at(-1).alarm.id, shelves.size], [['unshelved'], 'c', 0]);
    clear();
    assert.equal(sent.at(-1), 'cleared');
  });

  it('fires nothing when the clock jumps by years', () => {
    raise('a');
    raise('b', { key: 'door', holdS: 600 });
    board.shelve('pump', 30, { by: 'ann' });
    wall += 3650 * DAY;
    run(1, { remindMinutes: 5, escalateMinutes: 5 });
    assert.deepEqual(sent, ['raised', 'raised', 'shelved']);
  });

  it('sends no storm after a long stop, and spreads the reminders that fall due together', () => {
    for (let n = 0; n < 100; n++) raise(`a${n}`, { key: `pump${n}` });
    restart(7 * DAY);
    run(9.9, { remindMinutes: 10 });
    assert.deepEqual(sent, []);
    run(0.25, { remindMinutes: 10 });
    assert.equal(sent.length, 10);
  });

  it('keeps a shelf over a restart, and no longer than it was set for if the clock went back', () => {
    raise('a');
    board.shelve('pump', 30, { by: 'ann' });
    restart(-365 * DAY - MINUTE);
    run(29);
    assert.deepEqual(sent, []);
    run(2);
    assert.deepEqual(sent, ['unshelved']);
  });

  it('makes room by closing a cleared alarm, and counts what it must refuse', () => {
    raise('old');
    clear();
    for (let n = 0; n <= MAX_OPEN_ALARMS; n++) raise(`a${n}`, { key: `pump${n}` });
    assert.deepEqual([board.open().length, board.get('old'), refused], [MAX_OPEN_ALARMS, undefined, 1]);
  });
});
