import { MEDIUM, OTHER, SEGMENT, SLOT, VEHICLE, type Lookup, type Point } from '../tables/lookup.js';
import { Members } from '../tables/members.js';
import type { Sheet } from '../tables/sheet.js';
import type { Basis, Place, Placement } from './period.js';
import type { Reading } from './reading.js';

const BASES: Basis[] = ['insertion', 'cpm', 'cpp'];
const THOUSAND = 1000;

/** The values of `rates`. Each column takes its own most specific row, so a row for one month may give only a price. */
export class RateColumns {
  private readonly sheet: Sheet;
  private readonly audiences: Lookup;
  private readonly ratings: Lookup;
  private readonly unitRates: Lookup;
  private readonly impacts: Lookup;
  private readonly bases: Lookup;
  private readonly vendors: Lookup;
  private readonly vendorNames: string[];
  /** For each vehicle, the vendor of the same name. */
  private readonly ownVendors: string[];

  constructor({ source, dimensions }: Reading, placeOfRow: Int32Array) {
    const sheet = (this.sheet = source.sheets.rates);
    const keys = { [SEGMENT]: null, [MEDIUM]: null, [VEHICLE]: null, [SLOT]: null, [OTHER]: placeOfRow };
    const ofNumbers = (column: string) => source.lookup('rates', column, { keys });
    const ofNames = (column: string, idOf: (name: string) => number) => {
      const ids = sheet.names(column).map(idOf);
      const values = new Float64Array(sheet.size).fill(NaN);
      if (ids.length > 0) sheet.codes(column).codes.forEach((code, row) => (values[row] = ids[code] ?? NaN));
      return source.lookup('rates', column, { keys, values });
    };
    const vendors = new Members(sheet.names('vendor'));
    this.vendorNames = vendors.names;
    this.ownVendors = dimensions.vehicle.names.map(
      (name) => (vendors.size > 0 && vendors.names[vendors.idOf(name) ?? -1]) || name,
    );
    this.audiences = ofNumbers('audience');
    this.ratings = ofNumbers('rating');
    this.unitRates = ofNumbers('unit_rate');
    this.impacts = ofNumbers('impact');
    this.bases = ofNames('basis', (name) => BASES.indexOf(name as Basis));
    this.vendors = ofNames('vendor', (name) => vendors.idOf(name)!);
  }

  /** `listedAt` is a row that offers the place, at which to report what no row gives. */
  placementAt(point: Point, place: Place, listedAt: number): Placement {
    const basisRow = this.bases.rowAt(point);
    const basis = this.basisIn(basisRow);
    const sizeRow = this.sizeRowAt(point);
    const row = this.unitRates.rowAt(point);
    const vendor = this.vendors.valueAt(point, -1);
    let [audience, rating] = [NaN, NaN];
    if (basis !== 'insertion') {
      if (basis === 'cpm') audience = THOUSAND;
      else rating = 1;
      if (sizeRow >= 0 && !this.bases.isNarrower(basisRow, sizeRow)) this.refuseSize(sizeRow, basisRow);
    } else if (sizeRow >= 0) [audience, rating] = [this.audiences.values[sizeRow], this.ratings.values[sizeRow]];
    else this.sheet.missing(listedAt, 'audience', 'Audience is missing.');
    if (row < 0) this.sheet.missing(listedAt, 'unit_rate', 'Unit rate is missing.');
    else if (basisRow >= 0 && basis !== this.basisIn(row) && this.bases.isNarrower(basisRow, row)) {
      const message = `This row buys by ${basis}, but would take its price from row ${this.sheet.rowNumber(row)}, which does not. Give it a unit rate.`;
      this.sheet.problem(basisRow, 'unit_rate', message);
    }
    return {
      place,
      basis,
      audience,
      rating,
      impact: this.impacts.valueAt(point, 1),
      vendor: vendor < 0 ? this.ownVendors[place.ids[VEHICLE - SEGMENT]] : this.vendorNames[vendor],
      unitRate: row < 0 ? NaN : this.unitRates.values[row],
      row,
    };
  }

  private basisIn(row: number): Basis {
    return row < 0 ? 'insertion' : BASES[this.bases.values[row] || 0];
  }

  /** The row that says how large an insertion is. An audience and a rating say the same thing, so the narrower row wins. */
  private sizeRowAt(point: Point): number {
    const counted = this.audiences.rowAt(point);
    const rated = this.ratings.rowAt(point);
    if (counted < 0 || rated < 0) return Math.max(counted, rated);
    if (this.ratings.isNarrower(counted, rated)) return counted;
    if (!this.ratings.isNarrower(rated, counted)) {
      const other = counted === rated ? '' : ` Row ${this.sheet.rowNumber(counted)} gives this placement an audience.`;
      this.sheet.problem(rated, 'rating', `Give an audience or a rating, not both.${other}`);
    }
    return rated;
  }

  private refuseSize(row: number, basisRow: number): void {
    const column = Number.isNaN(this.ratings.values[row]) ? 'audience' : 'rating';
    const basis = this.basisIn(basisRow);
    const from = row === basisRow ? '' : ` (from row ${this.sheet.rowNumber(basisRow)})`;
    const unit = basis === 'cpm' ? '1,000 impressions' : 'one rating point';
    const message = `With basis ${basis}${from}, the unit rate buys ${unit}. Leave the ${column} blank, or set the basis to insertion.`;
    this.sheet.problem(row, column, message);
  }
}
