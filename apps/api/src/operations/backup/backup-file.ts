// A backup is gzipped text. The first line is its header, in JSON. Each table follows in the header's order,
// as rows in PostgreSQL's COPY format and then a line that holds only "\.".
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf, OperatorError, reasonOf } from '../../platform/operator-error.js';

export interface BackupTable {
  name: string;
  columns: string[];
  rows: number;
}

export interface BackupHeader {
  format: typeof backupFormat;
  version: number;
  createdAt: string;
  migrations: { name: string; checksum: string }[];
  tables: BackupTable[];
  sequences: { name: string; value: string }[];
}

export const backupFormat = 'reachplan-backup';
export const backupVersion = 1;
export const endOfTable = '\\.\n';

/** How values are written as text must not depend on either server's settings, and a long copy must not time out. */
export const copySettings = `
  SET client_encoding = 'UTF8'; SET datestyle = 'ISO, YMD'; SET intervalstyle = 'postgres'; SET timezone = 'UTC';
  SET extra_float_digits = 3; SET bytea_output = 'hex'; SET statement_timeout = 0;
  SET idle_in_transaction_session_timeout = 0`;

const longestHeader = 2 ** 22;
const newline = Buffer.from('\n');
const lastLine = Buffer.from(`\n${endOfTable}`);

/** Reads a backup from start to end, holding little of it at a time. */
export class BackupReader {
  private readonly unzipped = createGunzip();
  private readonly chunks = this.unzipped[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  private pending: Buffer = Buffer.alloc(0);

  constructor(private readonly file: string) {
    // Errors come out of `chunks`.
    pipeline(createReadStream(file), this.unzipped, () => {});
  }

  async header(): Promise<BackupHeader> {
    while (!this.pending.includes(newline) && this.pending.length < longestHeader && (await this.readMore()));
    const header = parseHeader(this.take(this.pending.indexOf(newline) + 1).toString());
    if (header?.format !== backupFormat) throw new OperatorError(`${this.file} is not a Reachplan backup.`);
    if (header.version !== backupVersion) {
      throw new OperatorError('The backup is from a newer release of Reachplan. Upgrade first.');
    }
    if (![header.migrations, header.tables, header.sequences].every(Array.isArray)) {
      throw this.damaged('its header is incomplete');
    }
    return header as BackupHeader;
  }

  /** The next table's rows. */
  async *rows(): AsyncGenerator<Buffer> {
    while (this.pending.length < endOfTable.length) await this.needMore();
    if (this.pending.toString('latin1', 0, endOfTable.length) !== endOfTable) {
      let end;
      while ((end = this.pending.indexOf(lastLine)) < 0) {
        // The last line may straddle two chunks.
        if (this.pending.length > lastLine.length) yield this.take(this.pending.length - lastLine.length);
        await this.needMore();
      }
      yield this.take(end + 1);
    }
    this.take(endOfTable.length);
  }

  /** Reads to the very end, which is where gzip checks that no byte has changed. */
  async finish(): Promise<void> {
    if (this.pending.length || (await this.readMore())) throw this.damaged('it goes on after its last table');
  }

  close(): void {
    this.unzipped.destroy();
  }

  damaged(reason: string): OperatorError {
    return new OperatorError(`${this.file} is damaged, or is not a Reachplan backup: ${reason}. Nothing was restored.`);
  }

  private take(length: number): Buffer {
    const taken = this.pending.subarray(0, length);
    this.pending = this.pending.subarray(length);
    return taken;
  }

  private async needMore(): Promise<void> {
    if (!(await this.readMore())) throw this.damaged('it ends too soon');
  }

  private async readMore(): Promise<boolean> {
    const { value } = await this.chunks.next().catch((error: unknown) => {
      if (codeOf(error)?.startsWith('Z_')) throw this.damaged(reasonOf(error));
      throw new OperatorError(`Cannot read ${this.file}: ${reasonOf(error)}`, { cause: error });
    });
    if (value) this.pending = Buffer.concat([this.pending, value]);
    return Boolean(value);
  }
}

function parseHeader(line: string): Partial<BackupHeader> | null {
  try {
    return JSON.parse(line) as Partial<BackupHeader> | null;
  } catch {
    return null;
  }
}
