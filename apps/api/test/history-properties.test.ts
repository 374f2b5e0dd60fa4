import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EDIT, newPlanningFirm } from './support/firm.js';

// The oracle knows nothing of row ids. Each row carries a tag in its note, which no step changes, and a state is its
// rows by tag. Names come from short lists, so that rows often take a name that another has, or once had.
const NAMES = { vehicle: ['A', 'B'], slot: ['Day', 'Peak', 'Late'] };
const CELLS = ['vehicle', 'slot', 'min', 'max'];
const keyOf = ({ vehicle, slot }) => ({ vehicle, slot });
const keyText = (row) => `${row.vehicle} ${row.slot}`;
const same = (a, b) => (a && b ? CELLS.every((cell) => a[cell] === b[cell]) : a === b);
const onlyIn = (state, other) => Object.values(state).filter(({ note }) => !other[note]);
const shareAKey = (rows, others) => rows.some((row) => row && others.some((other) => keyText(other) === keyText(row)));

/** The three-way merge of states. `contested` says that some choice was needed. */
function expectedMerge(base, theirs, yours, prefer) {
  const rows = { ...theirs };
  let contested = false;
  const yoursWins = (uncontested) => {
    contested ||= !uncontested;
    return uncontested || prefer === 'YOURS';
  };
  for (const tag of Object.keys({ ...base, ...yours })) {
    const [was, their, your] = [base[tag], theirs[tag], yours[tag]];
    if (same(was, your) || same(their, your)) continue;
    if (their && your) {
      const won = CELLS.filter((cell) => your[cell] !== was?.[cell] && your[cell] !== their[cell]).filter((cell) =>
        yoursWins(their[cell] === was?.[cell]),
      );
      rows[tag] = { ...their, ...Object.fromEntries(won.map((cell) => [cell, your[cell]])) };
    } else if (yoursWins(same(their, was))) rows[tag] = your;
  }
  const kept = Object.values(rows).filter(Boolean);
  return { rows: Object.fromEntries(kept.map((row) => [row.note, row])), contested };
}

const step = fc.record({
  kind: fc.constantFrom(
    'add',
    'set',
    'set',
    'rename',
    'rename',
    'rename',
    'remove',
    'undo',
    'undo',
    'undo a merge',
    'merge',
    'merge',
    'restore',
  ),
  inDraft: fc.boolean(),
  /** How many revisions ago the author last looked, or the revision to undo was made. */
  age: fc.nat(3),
  row: fc.nat(5),
  choice: fc.nat(5),
  prefer: fc.constantFrom('THEIRS', 'YOURS'),
});

test('random edits, renamings, undos and merges give what a merge by tag gives', async () => {
  const { planner, scenarioId } = await newPlanningFirm();
  const mutation = (name, id, args) => `mutation { ${name}(scenarioId: "${id}" ${args}) { id revision } }`;
  const read = async (id) => {
    const { rows, rowCount, tables } = await planner.call(
      `{ scenario(id: "${id}") { rowCount tables { rowCount } rows(table: BOUNDS) { revision rows } } }`,
    );
    expect(new Set(rows.rows.map(keyText)).size).toBe(rows.rows.length);
    expect(rowCount).toBe(tables.reduce((sum, table) => sum + table.rowCount, 0));
    return { revision: rows.revision, state: Object.fromEntries(rows.rows.map((row) => [row.note, row])) };
  };
  const adding = ({ note, min, max, ...key }) => ({ table: 'BOUNDS', key, values: { note, min, max } });
  const first = ['Day', 'Peak'].map((slot) => ({ vehicle: 'A', slot, min: 0, max: 0, note: slot }));
  const edits = [{ table: 'BOUNDS', key: {}, remove: true }, ...first.map(adding)];
  await planner.call(EDIT, { scenarioId, baseRevision: 2, edits });
  const seen = { followed: 0, conflicts: 0, sharedKeys: 0, mergedAgain: 0 };

  async function play(steps) {
    const copyOf = async (id) => {
      const copy = await planner.call(mutation('copyScenario', id, 'name: "Copy"'));
      return { id: copy.id, states: [{}, (await read(copy.id)).state] };
    };
    const parent = await copyOf(scenarioId);
    const draft = await copyOf(parent.id);
    /** The draft's revision that the next merge starts from, and for each merge what that was before it. */
    let mergeBase: number | undefined = 1;
    const merges = new Map();
    let count = 0;

    for (const { kind: drawn, inDraft, age, row: index, choice, prefer } of steps) {
      const kind = drawn === 'undo a merge' ? 'undo' : drawn;
      const { id, states } = inDraft && !drawn.endsWith('merge') ? draft : parent;
      const revision = kind === drawn ? Math.max(1, states.length - 1 - age) : Math.max(1, ...merges.keys());
      const theirs = states.at(-1);
      let [base, yours] = [states[revision], { ...states[revision] }];
      let send;
      if (kind === 'merge') {
        if (mergeBase === undefined) continue;
        [base, yours] = [draft.states[mergeBase], draft.states.at(-1)];
        send = (args = '') => planner.send(mutation('mergeScenario', draft.id, args));
      } else if (kind === 'undo') {
        if (revision < 2) continue;
        yours = states[revision - 1];
        send = (args = '') => planner.send(mutation('undoRevision', id, `revision: ${revision} ${args}`));
      } else if (kind === 'restore') {
        base = theirs;
        send = () => planner.send(mutation('restoreRevision', id, `revision: ${revision}`));
      } else {
        const row = Object.values(base)[index % Object.keys(base).length];
        const cell = choice < 2 ? 'vehicle' : 'slot';
        const changed = {
          add: { vehicle: `New ${++count}`, slot: 'Day', min: 0, max: 0, note: `Tag ${count}` },
          set: row && { ...row, [choice % 2 ? 'min' : 'max']: count },
          rename: row && { ...row, [cell]: NAMES[cell][choice % NAMES[cell].length] },
        }[kind];
        if (kind !== 'add' && !row) continue;
        if (kind === 'rename' && Object.values(base).some((other) => keyText(other) === keyText(changed))) continue;
        if (changed) yours[changed.note] = changed;
        else delete yours[row.note];
        const column = choice % 2 ? 'min' : 'max';
        const change = {
          add: () => adding(changed),
          set: () => ({ key: keyOf(row), values: { [column]: changed[column] } }),
          rename: () => ({ key: keyOf(row), newKey: keyOf(changed) }),
          remove: () => ({ key: keyOf(row), remove: true }),
        }[kind]();
        send = () =>
          planner.send(EDIT, { scenarioId: id, baseRevision: revision, edits: [{ table: 'BOUNDS', ...change }] });
      }

      const expected = expectedMerge(base, theirs, yours, prefer);
      const touched = Object.keys({ ...base, ...yours }).filter((tag) => !same(base[tag], yours[tag]));
      // Where one side's row is missing and another row has its key, they count as one: the tags cannot judge that.
      const lost = touched.filter((tag) => !theirs[tag]).flatMap((tag) => [base[tag], yours[tag]]);
      if (shareAKey(lost, Object.values(theirs)) || shareAKey(onlyIn(base, yours), onlyIn(yours, base))) return;
      const keys = Object.values(expected.rows).map(keyText);
      const sharesKey = new Set(keys).size < keys.length;

      const { errors } = await send();
      if (errors) expect(errors[0].extensions.code).toBe('CONFLICT');
      if (expected.contested || sharesKey) expect(errors).toBeDefined();
      else expect(errors).toBeUndefined();
      const settles = errors && (kind === 'merge' || kind === 'undo');
      if (settles) expect((await send(`prefer: ${prefer}`)).errors).toBeUndefined();

      const now = await read(id);
      if (errors && !settles) expect(now.state).toEqual(theirs);
      else if (!sharesKey) expect(now.state).toEqual(expected.rows);
      else if (prefer === 'THEIRS') {
        for (const tag of Object.keys(theirs)) if (expected.rows[tag]) expect(now.state).toHaveProperty([tag]);
      }
      const madeRevision = now.revision === states.length;
      states[now.revision] = now.state;

      seen.conflicts += Number(expected.contested);
      seen.sharedKeys += Number(sharesKey);
      seen.followed += Number(
        !errors && touched.some((tag) => base[tag] && theirs[tag] && keyText(base[tag]) !== keyText(theirs[tag])),
      );
      if (kind === 'merge') {
        seen.mergedAgain += Number(madeRevision && [...merges.values()].includes(mergeBase));
        if (madeRevision) merges.set(now.revision, mergeBase);
        mergeBase = draft.states.length - 1;
      } else if (id === parent.id && merges.size > 0 && (kind === 'undo' || kind === 'restore')) {
        // The oracle follows the undoing of the latest merge, and merges no more after a tangle of them.
        const isLatest = kind === 'undo' && madeRevision && revision === Math.max(...merges.keys());
        mergeBase = isLatest && mergeBase !== undefined ? Math.min(mergeBase, merges.get(revision)) : undefined;
      }
    }
  }

  await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 25, maxLength: 25 }), play), {
    seed: 11,
    numRuns: 20,
    endOnFailure: true,
  });
  for (const times of Object.values(seen)) expect(times).toBeGreaterThan(0);
});
