import { checkCell } from '@reachplan/model';
import { badInput, UserError } from './errors.js';
import { LIMITS } from './limits.js';

function checked(type: 'name' | 'text', label: string, input: string | null | undefined): string {
  const { value, error } = checkCell({ name: label, label, help: '', type }, input);
  if (error !== undefined) throw badInput(error);
  return value === null ? '' : String(value);
}

/** A trimmed name of up to 200 characters, which must not be blank. */
export function checkName(input: string | null | undefined, label = 'The name'): string {
  const name = checked('name', label, input);
  if (name === '') throw badInput(`${label} cannot be blank.`);
  return name;
}

/** Trimmed free text of up to 2,000 characters. */
export function checkText(input: string | null | undefined, label: string): string {
  return checked('text', label, input);
}

export function checkPageSize(first: number, limit: number): number {
  if (first < 0) throw badInput('A page size cannot be negative.');
  if (first > limit)
    throw new UserError('LIMIT_EXCEEDED', `A page holds at most ${limit.toLocaleString('en')} entries.`);
  return first;
}

export function checkBudgetPoints(points: number): number {
  if (points <= LIMITS.budgetPoints) return points;
  throw new UserError(
    'LIMIT_EXCEEDED',
    `At most ${LIMITS.budgetPoints} budgets can be tried at once, and this asks for ${points.toLocaleString('en')}. Ask for fewer points.`,
  );
}

export function checkOffset(offset: number): number {
  if (offset < 0) throw badInput('An offset cannot be negative.');
  return offset;
}
