import envPaths from 'env-paths';
import { LANES_PER_FIRM } from '../features/solves/enqueue-solve.js';
import type { MailSettings } from '../platform/mailer.js';
import { OperatorError } from '../platform/operator-error.js';
import type { ProviderSettings } from '../platform/provider.js';
import { type Environment, readMail, readProviders } from './company-settings.js';

export interface Settings {
  host: string;
  port: number;
  /** Without it, Reachplan runs its own database in `dataFolder`. */
  databaseUrl?: string;
  dataFolder: string;
  demoPassword?: string;
  /** The address that people type, when a proxy stands in front. */
  publicUrl?: string;
  /** How many proxies stand in front, and so how far X-Forwarded-For can be believed. */
  proxies: number;
  metricsToken?: string;
  requestsPerMinute?: number;
  slots?: number;
  solverMemoryMb?: number;
  overrunSeconds?: number;
  logLevel: string;
  providers: ProviderSettings[];
  mail?: MailSettings;
}

const logLevels = ['debug', 'info', 'warn', 'error', 'silent'];

/** A blank variable counts as unset. Messages repeat no value that may hold a secret. */
export function readSettings(environment: Environment = process.env): Settings {
  const text = (name: string): string | undefined => environment[name] || undefined;

  function wholeNumber(name: string, least: number, most: number): number | undefined {
    const value = text(name)?.trim();
    if (value === undefined) return undefined;
    if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
    throw new OperatorError(`${name} must be a whole number from ${least} to ${most}, not ${JSON.stringify(value)}.`);
  }

  function url(name: string, protocols: string[], example: string): string | undefined {
    const value = text(name);
    // A database on a Unix socket has a user and no host, which is not a URL to anyone but PostgreSQL.
    const parsed = URL.parse(value?.replace('@/', '@localhost/') ?? '');
    if (value === undefined || protocols.includes(parsed?.protocol ?? '')) return value;
    throw new OperatorError(`${name} must look like ${example}.`);
  }

  // At a terminal, a line for every request would bury the address and the password.
  const logLevel = text('REACHPLAN_LOG_LEVEL') ?? (process.stderr.isTTY ? 'warn' : 'info');
  if (!logLevels.includes(logLevel)) {
    throw new OperatorError(`REACHPLAN_LOG_LEVEL must be one of ${logLevels.join(', ')}.`);
  }
  const typedUrl = url('REACHPLAN_PUBLIC_URL', ['http:', 'https:'], 'https://plans.example.com');
  const publicUrl = typedUrl && new URL(typedUrl).origin;

  return {
    host: text('HOST') ?? '127.0.0.1',
    port: wholeNumber('PORT', 0, 65535) ?? 4000,
    databaseUrl: url('DATABASE_URL', ['postgres:', 'postgresql:'], 'postgresql://user:password@host:5432/database'),
    dataFolder: text('REACHPLAN_DATA') ?? envPaths('reachplan', { suffix: '' }).data,
    demoPassword: text('REACHPLAN_DEMO_PASSWORD'),
    publicUrl,
    proxies: wholeNumber('REACHPLAN_PROXIES', 0, 10) ?? 0,
    metricsToken: text('REACHPLAN_METRICS_TOKEN'),
    requestsPerMinute: wholeNumber('REACHPLAN_RATE_LIMIT', 1, 1e9),
    slots: wholeNumber('REACHPLAN_WORKER_SLOTS', LANES_PER_FIRM + 1, 64),
    solverMemoryMb: wholeNumber('REACHPLAN_SOLVER_MEMORY_MB', 64, 2 ** 20),
    overrunSeconds: wholeNumber('REACHPLAN_OVERRUN_SECONDS', 1, 3600),
    logLevel,
    providers: readProviders(environment, publicUrl),
    mail: readMail(environment, publicUrl),
  };
}
