import { isSameMark, marksAgree, marksCurrency } from '../../values/currencies.js';
import type { Layout } from '../layout/types.js';
import type { FileProblem, Findings, Question } from '../types.js';

type Place = Pick<FileProblem, 'sheet' | 'table' | 'row' | 'column'>;

function questionOn(currency: string): Question {
  const answer = { exchangeRates: { [currency]: 1 } };
  return { kind: 'currency', currency, choices: [{ value: '1', label: 'Take them as they are', answer }] };
}

/** Keeps track of the marks on a file's amounts, and speaks once of each that is converted or out of place. */
export class Currencies {
  private readonly rates = new Map<Layout, Map<string, number>>();
  private first?: string;

  constructor(
    private readonly expected: string | undefined,
    private readonly findings: Findings,
  ) {}

  seenIn(layout: Layout): string[] {
    return [...(this.rates.get(layout)?.keys() ?? [])];
  }

  /** What an amount with this mark is multiplied by. */
  rateFor(layout: Layout, mark: string, place: () => Place): number {
    const rates = this.rates.get(layout) ?? new Map<string, number>();
    if (!rates.has(mark)) this.rates.set(layout, rates.set(mark, this.settle(layout, mark, place())));
    return rates.get(mark) ?? 1;
  }

  private settle({ entry }: Layout, mark: string, place: Place): number {
    const { expected, findings } = this;
    const rate = Object.entries(entry.exchangeRates ?? {}).find(([other]) => isSameMark(other, mark))?.[1];
    const question = questionOn(mark);
    if (rate !== undefined) {
      const message = `Amounts marked ${mark} were multiplied by ${rate}. Amounts with no mark were not.`;
      if (rate !== 1) findings.warnings.push({ ...place, message });
    } else if (expected) {
      const message = `Amounts are marked ${mark}, but should be in ${expected}. Give an exchange rate, or take them as they are.`;
      if (!marksCurrency(mark, expected)) findings.problems.push({ ...place, message, question });
    } else if (!marksAgree((this.first ??= mark), mark)) {
      const message = `Amounts are marked both ${this.first} and ${mark}. Nothing is converted: all are taken as one currency.`;
      findings.warnings.push({ ...place, message, question });
    }
    return rate ?? 1;
  }
}
