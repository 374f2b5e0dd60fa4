import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import {
  clear,
  deleteRows,
  fillDown,
  paste,
  planPaste,
  replay,
  type Paste,
} from '../../src/features/tables/state/commands';
import { keyText } from '../../src/features/tables/state/entries';
import { Keeper } from '../../src/features/tables/state/keeper';
import { connect, rateCard, Server } from './support';

const FIRST = { period: 'T1', medium: 'Radio', vehicle: 'A' };

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe('saving', () => {
  it('sends only the cells that changed, so that edits to different cells both land', async () => {
    const server = rateCard();
    const [one, other] = [await connect(server), await connect(server)];
    one.enter(0, 'audience', '1000');
    other.enter(0, 'unit_rate', '52');
    await vi.runAllTimersAsync();
    expect(server.rows[0].cells).toEqual({ ...FIRST, audience: 1000, unit_rate: 52 });
    expect(other.conflicts()).toEqual([]);
  });

  it.each([
    ['THEIRS', 61],
    ['YOURS', 58],
  ] as const)('finds a conflict that arrived during typing, and keeps %s', async (side, kept) => {
    const server = rateCard();
    const user = await connect(server);
    user.begin(0, 'unit_rate', '58');
    server.apply([{ key: FIRST, values: { unit_rate: 61 } }]);
    await user.saver.refresh('changes');
    user.grid.commit();
    await user.saver.run();
    expect(user.conflicts()).toMatchObject([
      { column: 'unit_rate', base: 50, theirRow: { unit_rate: 61 }, yourRow: { unit_rate: 58 } },
    ]);
    expect(server.column('unit_rate')[0]).toBe(61);
    user.sheet.resolve([[user.conflicts()[0], side]]);
    await user.saver.run();
    expect([server.column('unit_rate')[0], user.shown('unit_rate')[0]]).toEqual([kept, kept]);
  });

  it('does not delete a row that has changed unseen, nor undo over a later edit', async () => {
    const server = rateCard();
    const user = await connect(server);
    user.enter(0, 'unit_rate', '51');
    await user.saver.run();
    server.apply([{ key: FIRST, values: { unit_rate: 61 } }]);
    deleteRows(user.grid);
    await user.saver.run();
    expect(user.conflicts()).toMatchObject([{ column: null, yourRow: null }]);
    for (const yours of [51, 50]) {
      user.sheet.resolve([[user.conflicts()[0], 'THEIRS']]);
      replay(user.grid, 'undo');
      await user.saver.run();
      expect(user.conflicts()).toMatchObject([{ column: 'unit_rate', yourRow: { unit_rate: yours } }]);
      expect(server.column('unit_rate')[0]).toBe(61);
    }
  });

  it('takes no edit of its own for a conflict after a lost answer', async () => {
    const server = rateCard();
    const user = await connect(server);
    server.faults = ['unanswered'];
    user.enter(0, 'vehicle', 'C');
    await user.saver.run();
    expect(user.saver.state.get().failure).toBe('Offline');
    user.enter(0, 'vehicle', 'A');
    user.enter(0, 'unit_rate', '7');
    await vi.runAllTimersAsync();
    expect(server.rows[0].cells).toEqual({ ...FIRST, audience: 900, unit_rate: 7 });
    expect(user.sheet.state.get().drafts.size).toBe(0);
  });

  it('holds a refused action whole, and saves other actions', async () => {
    const server = rateCard();
    const user = await connect(server);
    server.faults = [[{ row: 2, message: 'Not yours.' }]];
    user.goTo(0, 'audience');
    paste(user.grid, planPaste(user.grid, '1\n2') as Paste);
    await user.saver.run();
    user.enter(2, 'audience', '3');
    await user.saver.run();
    expect([user.errors(), user.shown('audience'), server.column('audience')]).toEqual([
      ['Not yours.'],
      [1, 2, 3],
      [900, 950, 3],
    ]);
    user.sheet.saveTheRest();
    await user.saver.run();
    user.sheet.discardStuck();
    expect([user.shown('audience'), server.column('audience')]).toEqual([
      [1, 950, 3],
      [1, 950, 3],
    ]);
    replay(user.grid, 'undo');
    expect(user.shown('audience')).toEqual([1, 2, 3]);
  });

  it('never overwrites a row with a new one of the same key unless asked', async () => {
    const server = rateCard();
    const user = await connect(server);
    user.goTo(3, 'period');
    paste(user.grid, planPaste(user.grid, 't1\t\tradio\ta\t\t\t70') as Paste);
    await user.saver.run();
    expect(user.errors()).toEqual(['Row 1 has the same period, segment, medium, vehicle, slot.']);
    user.sheet.updateTwins();
    await user.saver.run();
    expect([server.column('unit_rate'), server.column('audience')[0]]).toEqual([[70, 55, 40], 900]);
  });

  it('saves a new row once it is left, with the fixed cells', async () => {
    const server = rateCard();
    const user = await connect(server, { fixed: { period: 'T2' } });
    user.enter(1, 'vehicle', 'New');
    user.enter(1, 'audience', '5');
    await user.saver.run();
    expect(server.batches).toEqual([]);
    user.grid.leave();
    await user.saver.run();
    expect(server.rows[3].cells).toEqual({ period: 'T2', vehicle: 'New', audience: 5 });
    expect(user.shown('vehicle')).toEqual(['A', 'New']);
  });

  it.each(['unsent', 'unanswered'] as const)('picks up after a reload with a request %s', async (fault) => {
    const items = new Map<string, string>();
    const storage = {
      get length() {
        return items.size;
      },
      key: (index: number) => [...items.keys()][index],
      getItem: (key: string) => items.get(key),
      setItem: items.set.bind(items),
      removeItem: items.delete.bind(items),
    } as unknown as Storage;
    const server = rateCard();
    const user = await connect(server);
    server.faults = [fault];
    user.enter(0, 'vehicle', 'C');
    user.enter(3, 'vehicle', 'D');
    user.goTo(1, 'vehicle');
    deleteRows(user.grid);
    await user.saver.run();
    new Keeper(storage, 'me', 's', 'rates').keep(user.sheet.state.get().drafts);

    expect(new Keeper(storage, 'another', 's', 'rates').take()).toEqual([]);
    const again = await connect(server, { kept: new Keeper(storage, 'me', 's', 'rates').take() });
    expect([server.column('vehicle'), again.errors(), server.batches.length]).toEqual([['C', 'B', 'D'], [], 1]);
  });

  it('ends with the server holding what is on screen, whatever is done and whatever is dropped', async () => {
    for (let seed = 1; seed <= 100; seed++) {
      let state = seed * 7919;
      const below = (limit: number) => (state = (state * 48271) % 2147483647) % limit;
      const server = rateCard();
      const user = await connect(server);
      const { grid, sheet, saver } = user;
      const anyRow = () => below(grid.state.get().rows.length);
      const name = () => 'ABCD'[below(4)];
      const acts = [
        () => user.enter(anyRow(), 'vehicle', name()),
        () => user.enter(anyRow(), 'unit_rate', ['1', '2', 'x', ''][below(4)]),
        () => (
          user.goTo(anyRow(), 'period'),
          paste(grid, planPaste(grid, `T1\t\tRadio\t${name()}\nT1\t\tRadio\t${name()}`) as Paste)
        ),
        () => (
          grid.select({ row: anyRow(), column: 5 }, { row: anyRow(), column: 6 }),
          [clear, fillDown][below(2)](grid)
        ),
        () => (user.goTo(anyRow(), 'period'), deleteRows(grid)),
        () => replay(grid, below(3) ? 'undo' : 'redo'),
        () => server.faults.push(below(2) ? 'unsent' : 'unanswered'),
      ];
      const onScreen = () =>
        sheet.state
          .get()
          .lines.map(({ cells }) => JSON.stringify([keyText('rates', cells), cells.audience, cells.unit_rate]))
          .sort();

      for (let step = 0; step < 25; step++) {
        acts[below(acts.length)]();
        const before = onScreen();
        if (below(2)) await saver.run();
        expect(onScreen(), `seed ${seed}, step ${step}`).toEqual(before);
        expect(user.conflicts(), `seed ${seed}, step ${step}`).toEqual([]);
      }
      grid.leave();
      await vi.runAllTimersAsync();
      while (sheet.stuck().length > 0) sheet.discardStuck();
      await vi.runAllTimersAsync();
      expect(sheet.state.get().drafts.size, `seed ${seed}`).toBe(0);
      expect(user.shown('unit_rate'), `seed ${seed}`).toEqual(server.column('unit_rate'));
    }
  });
});

describe('a row that someone else renames', () => {
  const renaming = [{ key: FIRST, newKey: { ...FIRST, vehicle: 'Theirs' } }];

  it.each(['typing', 'away'])('still gets the rate of a user who was %s', async (doing) => {
    const server = rateCard();
    const user = await connect(server);
    user.begin(0, 'unit_rate', '58');
    server.apply(renaming);
    if (doing === 'typing') await user.saver.refresh('changes');
    else server.faults = ['unsent'];
    user.grid.commit();
    await user.saver.run();
    if (doing === 'away') await connect(server, { kept: [[...user.sheet.state.get().drafts.values()]] });
    expect([server.column('vehicle'), server.column('unit_rate')]).toEqual([
      ['Theirs', 'A', 'B'],
      [58, 55, 40],
    ]);
  });

  it.each([
    ['THEIRS', 'Theirs'],
    ['YOURS', 'Yours'],
  ] as const)('conflicts with another renaming, and keeps %s', async (side, kept) => {
    const server = rateCard();
    const user = await connect(server);
    server.apply(renaming);
    user.enter(0, 'vehicle', 'Yours');
    await user.saver.run();
    expect(user.conflicts()).toMatchObject([{ column: 'vehicle', base: 'A', theirRow: { vehicle: 'Theirs' } }]);
    user.sheet.resolve([[user.conflicts()[0], side]]);
    await user.saver.run();
    expect(server.column('vehicle')).toEqual([kept, 'A', 'B']);
  });

  it('is not deleted unseen', async () => {
    const server = rateCard();
    const user = await connect(server);
    server.apply(renaming);
    deleteRows(user.grid);
    await user.saver.run();
    expect(user.conflicts()).toMatchObject([{ column: null, yourRow: null }]);
  });
});

it('renames a row, and does not replace it, when it takes the key of one that is deleted', async () => {
  const server = rateCard();
  const user = await connect(server);
  user.enter(1, 'period', 'T1');
  await user.saver.run();
  user.goTo(0, 'period');
  deleteRows(user.grid);
  await user.saver.run();
  expect(server.batches[0].edits).toMatchObject([
    { remove: true },
    { key: { period: 'T2' }, newKey: { period: 'T1' } },
  ]);
});

it('says that a closing comes from undo, so that the period gets its inputs back', async () => {
  const server = new Server('periods', [{ period: 'T1', closed: true }]);
  const user = await connect(server);
  user.enter(0, 'closed', 'no');
  await user.saver.run();
  replay(user.grid, 'undo');
  await user.saver.run();
  expect(server.batches.map(({ edits }) => edits[0].takesBack)).toEqual([undefined, true]);
});

it('knows when an undo changes nothing, because someone else has put the value back', async () => {
  const server = rateCard();
  const user = await connect(server);
  user.enter(0, 'unit_rate', '51');
  user.enter(1, 'unit_rate', '56');
  await user.saver.run();
  server.apply([{ key: FIRST, values: { unit_rate: 50 } }]);
  await user.saver.refresh('changes');
  expect([replay(user.grid, 'undo'), replay(user.grid, 'undo')]).toEqual([true, false]);
});
