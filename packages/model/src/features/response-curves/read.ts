import { CurveFinder, type ResponseCurve } from '../../horizon/curves.js';
import type { Reading } from '../../horizon/reading.js';
import type { Sheet } from '../../tables/sheet.js';

/** Σ over l = 0..maxLag of decay^l */
function sumOfWeights(decay: number, maxLag: number): number {
  return decay === 1 ? maxLag + 1 : (1 - decay ** (maxLag + 1)) / (1 - decay);
}

function curveIn(sheet: Sheet, row: number): ResponseCurve {
  const number = (column: string, otherwise: number) => {
    const value = sheet.numbers(column)[row];
    return Number.isNaN(value) ? otherwise : value;
  };
  const [decay, maxLag] = [number('decay', 0), number('max_lag', Infinity)];
  return {
    input: sheet.text(row, 'input') as ResponseCurve['input'],
    maxEffect: number('max_effect', 0),
    halfSaturation: number('half_saturation', 0),
    slope: number('slope', 1),
    decay,
    maxLag,
    divisor: sheet.cell(row, 'normalise') === true ? sumOfWeights(decay, maxLag) : 1,
    openingStock: number('opening_stock', 0),
    keys: {
      segment: sheet.text(row, 'segment'),
      medium: sheet.text(row, 'medium'),
      vehicle: sheet.text(row, 'vehicle'),
    },
    row,
    where: sheet.where(row),
  };
}

function review({ source, findings }: Reading, curve: ResponseCurve): void {
  const sheet = source.sheets.response_curves;
  const { row, halfSaturation, slope, divisor, openingStock, decay, maxLag } = curve;
  if (halfSaturation === 0) sheet.problem(row, 'half_saturation', 'Half saturation must be above 0.');
  if (slope === 0) sheet.problem(row, 'slope', 'Slope must be above 0. Leave it blank for the usual 1.');
  if (divisor === Infinity) {
    const message =
      'With a decay of 1 and no longest lag, the weights add up without end, so the stock cannot be normalised. Lower the decay, or give a max_lag.';
    sheet.problem(row, 'decay', message);
  }
  if (openingStock > 0 && (decay === 0 || maxLag === 0)) {
    const message = `The opening stock has no effect, because with a ${decay === 0 ? 'decay' : 'max_lag'} of 0 nothing is left in the first period.`;
    findings.warn({ ...sheet.where(row, 'opening_stock'), message });
  }
}

/** Each row is a whole curve. Equal curves share an id, so that they do not disagree. */
export function readResponseCurves(reading: Reading): CurveFinder<ResponseCurve> {
  const sheet = reading.source.sheets.response_curves;
  for (const column of ['input', 'max_effect', 'half_saturation']) sheet.require(column);
  const curves = new Map(sheet.rows().map((row) => [row, curveIn(sheet, row)]));
  const ids = new Map<string, number>();
  const values = new Float64Array(sheet.size).fill(NaN);
  for (const [row, curve] of curves) {
    review(reading, curve);
    const key = JSON.stringify({ ...curve, keys: null, row: 0, where: null });
    if (!ids.has(key)) ids.set(key, ids.size);
    values[row] = ids.get(key)!;
  }
  return new CurveFinder(reading.source.lookup('response_curves', 'max_effect', { values }), curves);
}
