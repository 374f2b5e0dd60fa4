export interface Limits {
  /** Of a file, or of all the files in a folder. */
  bytes: number;
  unzippedBytes: number;
  /** In all sheets together, and again after months are unpivoted. */
  rows: number;
  cells: number;
  columns: number;
  sheets: number;
}

const MEGABYTE = 2 ** 20;

export const LIMITS: Limits = {
  bytes: 250 * MEGABYTE,
  unzippedBytes: 1000 * MEGABYTE,
  rows: 5_000_000,
  cells: 50_000_000,
  columns: 1000,
  sheets: 200,
};

/** A file cannot be read or written at all. The message is for the user. */
export class FileError extends Error {}

export class LimitError extends FileError {
  constructor(kind: keyof Limits, limit: number) {
    const megabytes = `${(limit / MEGABYTE).toLocaleString('en', { maximumSignificantDigits: 4 })} MB`;
    const count = `${limit.toLocaleString('en')} ${kind}`;
    const amount = kind === 'bytes' ? megabytes : kind === 'unzippedBytes' ? `${megabytes} once unzipped` : count;
    super(`The file is too large: the limit is ${amount}.`);
  }
}

/** Counts what one import has used, and stops it at a limit. */
export class Meter {
  private readonly used: Partial<Limits> = {};

  constructor(readonly limits: Limits) {}

  check(kind: keyof Limits, amount: number): void {
    if (amount > this.limits[kind]) throw new LimitError(kind, this.limits[kind]);
  }

  add(kind: keyof Limits, amount: number): void {
    this.check(kind, (this.used[kind] = (this.used[kind] ?? 0) + amount));
  }
}
