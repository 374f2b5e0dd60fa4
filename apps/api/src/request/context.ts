import DataLoader from 'dataloader';
import type { Request, Response } from 'express';
import { type Actor, authenticate } from '../access/actor.js';
import type { Batch } from '../platform/database/batch.js';
import type { Db } from '../platform/database/db.js';
import { UserError } from '../platform/errors.js';
import type { Services } from '../platform/services.js';

/** Stopping work costs a warm thread, which is worth more than the last moments of a slider's outdated request. */
const ABANDON_MS = 2000;

/** What a use case needs: who asks, and where the data is. */
export interface Caller {
  readonly db: Db;
  readonly actor: Actor;
  /** Whether to queue email about what is done. */
  readonly sendsMail?: boolean;
}

/** One request or subscription. */
export class Context implements Caller {
  readonly db: Db;
  private current: Actor | null = null;
  private readonly loaders = new Map<unknown, unknown>();
  private readonly ended = new AbortController();
  /** Fires soon after the client has gone, so that work on its behalf can stop. */
  readonly signal: AbortSignal = this.ended.signal;

  private constructor(
    readonly services: Services,
    readonly token: string | undefined,
    /** Absent on a socket. */
    readonly http?: { request: Request; response: Response },
  ) {
    this.db = services.db;
    http?.response.once(
      'close',
      () => http.response.writableEnded || setTimeout(() => this.ended.abort(), ABANDON_MS).unref(),
    );
  }

  static async create(services: Services, token: string | undefined, http?: Context['http']): Promise<Context> {
    const context = new Context(services, token, http);
    await context.refresh();
    return context;
  }

  /** Reads the caller's rights again. */
  async refresh(): Promise<void> {
    this.current = this.token === undefined ? null : await authenticate(this.db, this.token);
  }

  get sendsMail(): boolean {
    return this.services.mail !== undefined;
  }

  get signedIn(): boolean {
    return this.current !== null;
  }

  /** Blank on a socket. */
  get clientAddress(): string {
    return this.http?.request.ip ?? '';
  }

  get actor(): Actor {
    if (!this.current) throw new UserError('UNAUTHENTICATED', 'Sign in first.');
    return this.current;
  }

  /** Gathers the keys that sibling fields ask for into one query. Nothing is cached, so mutations leave nothing stale. */
  load<K, V>(batch: Batch<K, V>, key: K): Promise<V> {
    let loader = this.loaders.get(batch) as DataLoader<K, V> | undefined;
    if (!loader) {
      loader = new DataLoader((keys) => batch(this.db, keys), { cache: false });
      this.loaders.set(batch, loader);
    }
    return loader.load(key);
  }
}
