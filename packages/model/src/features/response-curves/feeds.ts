import type { CurveFinder, Feed, ResponseCurve } from '../../horizon/curves.js';
import { describeProduct } from '../../horizon/naming.js';
import type { Delivery, Period } from '../../horizon/period.js';
import type { Reading } from '../../horizon/reading.js';
import { segmentsInView } from '../../horizon/split-slice.js';

/** Sorts one period's lines into channels. */
class FeedReader {
  readonly feeds: Map<ResponseCurve, Feed>[];
  private readonly populations: Map<ResponseCurve, number>[];

  constructor(
    private readonly today: Reading,
    private readonly finder: CurveFinder<ResponseCurve>,
    private readonly period: Period,
  ) {
    this.feeds = period.onSale.map(() => new Map<ResponseCurve, Feed>());
    this.populations = period.onSale.map(() => new Map<ResponseCurve, number>());
  }

  /** Spend counts where it is bought and audience where it is seen. A national buy shares its spend among regional curves. */
  addLine(placement: number, product: number): void {
    const { placements, productCount, audiences } = this.period;
    const { deliveries, firstDelivery, customers, impressions } = audiences;
    const [first, end] = [firstDelivery[placement], firstDelivery[placement + 1]];
    const line = placement * productCount + product;
    const bought = first < end ? this.finder.whereBought(deliveries[first], product) : undefined;
    if (bought?.input === 'spend') return this.add(bought, line, 1);
    let audience = 0;
    for (let index = first; index < end; index++) audience += impressions[index * productCount + product];
    for (let index = first; index < end; index++) {
      const [delivery, contact] = [deliveries[index], index * productCount + product];
      const curve = this.finder.whereSeen(delivery, product);
      if (!curve || impressions[contact] === 0) continue;
      if (curve.input === 'spend') this.add(curve, line, impressions[contact] / audience);
      else if (curve.input === 'impressions')
        this.add(curve, line, impressions[contact] * placements[placement].impact);
      else this.add(curve, line, this.grpsOf(curve, delivery, product, customers[contact]));
    }
  }

  private add(curve: ResponseCurve, line: number, amount: number): void {
    if (amount === 0) return;
    const feeds = this.feeds[line % this.period.productCount];
    if (!feeds.has(curve)) feeds.set(curve, { lines: [], amounts: [] });
    const { lines, amounts } = feeds.get(curve)!;
    if (lines.at(-1) === line) amounts[amounts.length - 1] += amount;
    else {
      lines.push(line);
      amounts.push(amount);
    }
  }

  /** A curve's GRPs are among the people of the segments that its row covers. */
  private grpsOf(curve: ResponseCurve, { segment }: Delivery, product: number, customers: number): number {
    const { period } = this;
    const sheet = this.today.source.sheets.response_curves;
    const populationIn = (id: number) => period.populations?.[id * period.productCount + product] || 0;
    const known = this.populations[product];
    if (!known.has(curve)) {
      const inView = segmentsInView([null, sheet.membersAt(curve.row, 'segment')], period);
      const everyone = inView.reduce((sum, id) => sum + populationIn(id), 0);
      known.set(curve, everyone);
      if (everyone === 0 && period.onSale[product] && !period.actuals) {
        const message = `A curve of GRPs needs a population, and there is none for ${describeProduct(period.dimensions, period.index, product)}. Add one to populations.`;
        sheet.problem(curve.row, 'input', message);
      }
    }
    return populationIn(segment) > 0 && known.get(curve)! > 0 ? (100 * customers) / known.get(curve)! : 0;
  }
}

/** For each product, the lines of each channel. */
export function readFeeds(
  today: Reading,
  finder: CurveFinder<ResponseCurve>,
  period: Period,
): Map<ResponseCurve, Feed>[] {
  const reader = new FeedReader(today, finder, period);
  for (let placement = 0; placement < period.placements.length; placement++) {
    for (let product = 0; product < period.productCount; product++) reader.addLine(placement, product);
  }
  return reader.feeds;
}
