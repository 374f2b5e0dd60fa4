import { gql } from 'urql';
import { expect, it } from 'vitest';
import { changesMadeBy, concerns } from '../src/lib/concerns';

const KINDS = ['EVERYTHING', 'CATALOGUE', 'ACCESS', 'SCENARIO', 'JOB', 'REVIEW', 'COMMENT'] as const;
const scenario = (id, fields = {}) => ({ __typename: 'Scenario', id, ...fields });
const plan = (fields) => ({ __typename: 'Plan', ...fields });

/** The kinds of change in a scenario that concern an answer, beyond the three that concern every one. */
function followed(query, data, scenarioId) {
  const kinds = KINDS.filter((kind) => concerns({ kind, scenarioId }, gql(query), data));
  expect(kinds.slice(0, 3)).toEqual(KINDS.slice(0, 3));
  return kinds.slice(3);
}

it("leaves a plan's figures alone, but not whether it is stale", () => {
  const figures = { plan: plan({ totals: { __typename: 'Totals', spend: 5 } }) };
  expect(followed('{ plan { totals { spend } } }', figures, 'a')).toEqual([]);

  const query = '{ it: plan { ...Label } } fragment Label on Plan { old: stale scenario { id } }';
  const data = { it: plan({ old: false, scenario: scenario('a') }) };
  expect(followed(query, data, 'a')).toEqual(['SCENARIO', 'REVIEW']);
  expect(followed(query, data, 'b')).toEqual(['REVIEW']);
  expect(followed(query, data, null)).toEqual(['SCENARIO', 'REVIEW']);
  expect(followed('{ plan { stale } }', { plan: plan({ stale: false }) }, 'b')).toEqual(['SCENARIO', 'REVIEW']);
});

it('follows what is not there yet, and the records in a list', () => {
  const query = '{ firm { scenarios { id latestJob { id } } } }';
  const data = { firm: { __typename: 'Firm', scenarios: [scenario('a', { latestJob: null })] } };
  expect(followed(query, data, 'a')).toEqual(['SCENARIO', 'JOB', 'REVIEW']);
  expect(followed(query, data, 'b')).toEqual(['SCENARIO', 'REVIEW']);
});

it('follows everything for a field or a mutation that nobody has listed, and without an answer', () => {
  expect(followed('{ plan { novelty } }', { plan: plan({ novelty: 1 }) }, 'b')).toEqual(KINDS.slice(3));
  expect(followed('{ novelty }', { novelty: 1 }, 'b')).toEqual(KINDS.slice(3));
  expect(followed('{ plan { id } }', undefined, 'b')).toEqual(KINDS.slice(3));
  expect(changesMadeBy(gql('mutation { job: solveScenario { id } novelty }'))).toEqual([
    { kind: 'JOB' },
    { kind: 'EVERYTHING' },
  ]);
});
