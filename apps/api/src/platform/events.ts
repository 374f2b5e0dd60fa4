import { EventEmitter } from 'node:events';
import pg from 'pg';
import type { Logger } from 'pino';
import { connectionOptions, type Tx } from './database/db.js';
import { reasonOf } from './operator-error.js';

const CHANNEL = 'reachplan';
const RECONNECT_MS = 500;

/** Says only that something changed: listeners read the new state, with their own rights. */
export interface FirmEvent {
  firmId: string;
  kind: 'catalogue' | 'scenario' | 'job' | 'review' | 'comment' | 'access' | 'import';
  /** The scenario, job, submission, comment, user or upload concerned. */
  id: string;
  scenarioId?: string;
  progress?: { fraction: number; message: string };
}

/** Reaches every process on this database, once the transaction commits. */
export async function publish(tx: Tx, event: FirmEvent): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${CHANNEL}, ${JSON.stringify(event)})`;
}

/** Hears what any process publishes. `missed` fires after a reconnection, when events may have been lost. */
export class Events extends EventEmitter<{ event: [FirmEvent]; missed: [] }> {
  private client?: pg.Client;
  private retry?: NodeJS.Timeout;
  private stopped = false;

  constructor(
    private readonly databaseUrl: string,
    private readonly log: Logger,
  ) {
    super();
    this.setMaxListeners(0);
  }

  async start(): Promise<void> {
    const client = new pg.Client(connectionOptions(this.databaseUrl));
    this.client = client;
    client.on('error', (error) => this.log.warn({ reason: error.message }, 'Live updates lost the database'));
    client.on('notification', ({ payload }) => payload && this.emit('event', JSON.parse(payload) as FirmEvent));
    try {
      await client.connect();
      await client.query(`LISTEN ${CHANNEL}`);
    } catch (error) {
      // A standby accepts the connection, and refuses only LISTEN.
      await client.end();
      throw error;
    }
    client.once('end', () => this.reconnect());
  }

  private reconnect(lastReason?: string): void {
    if (this.stopped) return;
    this.retry = setTimeout(() => {
      this.start().then(
        () => this.emit('missed'),
        (error: unknown) => {
          const reason = reasonOf(error);
          if (reason !== lastReason && !this.stopped) this.log.warn({ reason }, 'Live updates cannot resume yet');
          this.reconnect(reason);
        },
      );
    }, RECONNECT_MS);
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.retry);
    await this.client?.end();
  }
}
