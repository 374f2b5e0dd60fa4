import {
  FileError,
  scenarioWorkbook,
  scenarioZip,
  tableCsv,
  templateWorkbook,
  type Year,
  yearFault,
  yearWorkbook,
} from '@reachplan/files';
import { TABLE_NAMES } from '@reachplan/model';
import { authorise } from '../../access/policy.js';
import { badInput, found, UserError } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { loadCatalogue } from '../firms/catalogue.js';
import { findScenario, versionOf } from '../scenarios/find-scenario.js';
import { loadForExport } from '../scenarios/load-inputs.js';
import { readRows } from '../scenarios/row-store.js';
import { namesOf } from './new-names.js';

export interface Download {
  filename: string;
  content: Uint8Array | string;
}

/** A writer refuses only what its format cannot hold. */
export async function written(filename: string, content: Promise<Uint8Array>): Promise<Download> {
  try {
    return { filename, content: await content };
  } catch (error) {
    throw error instanceof FileError ? new UserError('LIMIT_EXCEEDED', error.message) : error;
  }
}

export function checkLocale(locale: string | undefined): string | undefined {
  try {
    return Intl.getCanonicalLocales(locale).at(0);
  } catch {
    throw badInput('The locale must be a language tag, such as en-IN.');
  }
}

export async function downloadTemplate(
  { db, actor }: Caller,
  { firmId, cycleId, year }: { firmId: string; cycleId?: string; year?: Year },
): Promise<Download> {
  authorise(actor, 'READ', firmId);
  const { name } = found(await db.firm.findUnique({ where: { id: firmId } }), 'firm');
  const names = namesOf(await loadCatalogue(db, firmId));
  if (year) {
    const fault = yearFault(year);
    if (fault) throw badInput(fault);
    const title = `${name}: the year from ${year.start}`;
    return written(`${name} year from ${year.start}.xlsx`, yearWorkbook(year, { title, names }));
  }
  if (cycleId) {
    found(await db.cycle.findFirst({ where: { id: cycleId, firmId } }), 'planning cycle');
    const periods = await db.catalogueItem.findMany({
      where: { cycles: { some: { cycleId } } },
      orderBy: { position: 'asc' },
    });
    names.period = periods.map((period) => period.name);
  }
  return written(`${name} template.xlsx`, templateWorkbook({ title: `${name}: scenario template`, names }));
}

export interface ScenarioRequest {
  scenarioId: string;
  revision?: number;
}

async function openVersion({ db, actor }: Caller, { scenarioId, revision }: ScenarioRequest) {
  const scenario = await findScenario(db, actor, scenarioId);
  authorise(actor, 'READ', scenario.firmId);
  return {
    name: scenario.name,
    version: versionOf(scenario, revision),
    catalogue: await loadCatalogue(db, scenario.firmId),
  };
}

export async function downloadScenario(
  caller: Caller,
  request: ScenarioRequest & { format: 'xlsx' | 'zip' },
): Promise<Download> {
  const { name, version, catalogue } = await openVersion(caller, request);
  const { tables, frozen } = await loadForExport(caller.db, catalogue, version);
  const about = { title: `${name}, revision ${version.revision}`, origin: { kind: 'export' as const, ...version } };
  const content =
    request.format === 'zip'
      ? scenarioZip(tables, about, frozen)
      : scenarioWorkbook(tables, { ...about, frozen, names: namesOf(catalogue) });
  return written(`${name}.${request.format}`, content);
}

export async function downloadTable(caller: Caller, request: ScenarioRequest & { table: string }): Promise<Download> {
  const { name: scenarioName, version, catalogue } = await openVersion(caller, request);
  const table = found(
    TABLE_NAMES.find((name) => name === request.table),
    'table',
  );
  const stored = await readRows(caller.db, catalogue, version, { table });
  // The end of the file's name is how an import knows its table.
  return {
    filename: `${scenarioName} - ${table}.csv`,
    content: tableCsv(table, { rows: stored.map(({ row }) => row) }),
  };
}
