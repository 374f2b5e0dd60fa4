import { renderMessage } from './message-parts.js';
import type { Problem, Warning } from './types.js';

const MAX_FINDINGS = 10_000;

/** Collects problems and warnings. One bad row may touch a million lines, so each place is reported once. */
export class Findings {
  readonly problems: Problem[] = [];
  readonly warnings: Warning[] = [];
  private readonly seen = new Set<string>();

  problem(problem: Problem): void {
    this.add(this.problems, 'problems', problem);
  }

  warn(warning: Warning): void {
    this.add(this.warnings, 'warnings', warning);
  }

  private add(list: Problem[], kind: string, finding: Problem): void {
    if (list.length > MAX_FINDINGS) return;
    const { table, row, column, message } = finding;
    const key = `${kind} ${table} ${row ?? message} ${column}`;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    const last = { message: `Only the first ${renderMessage([{ number: MAX_FINDINGS }])} ${kind} are listed.` };
    list.push(list.length < MAX_FINDINGS ? finding : last);
  }
}
