import type { LimitFeature } from '../kinds.js';
import { checkRules, ruleUsage } from './check.js';
import { ruleCommitments } from './commitments.js';
import { formulateRules } from './formulate.js';
import { linesCappedByRules, readRules, type Rules } from './read.js';

/** A minimum or maximum on each total of a slice. */
export const rules: LimitFeature<Rules> = {
  unmatched: { rules: 'no placement' },
  read: readRules,
  formulate: formulateRules,
  check: checkRules,
  usage: ruleUsage,
  commitments: ruleCommitments,
  cappedLines: linesCappedByRules,
};
