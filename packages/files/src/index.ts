export * from './mapping/index.js';
export { readBuys, type TypedLines } from './read/buys.js';
export type { Frozen } from './frozen.js';
export { FileError, LIMITS, type Limits } from './limits.js';
export { namesSheet } from './read/layout/entries.js';
export { allProblems, sourceOf, withSheets } from './read/problems.js';
export { readScenario } from './read/read-scenario.js';
export type { ExportOrigin, Origin } from './origin.js';
export { readOrigin } from './read/read-origin.js';
export type {
  Choice,
  ColumnReport,
  FileProblem,
  FileWarning,
  NamedFile,
  Question,
  Reading,
  ReadOptions,
  RowReport,
  SheetReport,
} from './read/types.js';
export { changesCsv, dealsCsv, modelKeyCsv, planCsv, scenarioCsvs, scenarioZip, tableCsv } from './write/csv.js';
export { deliveryWorkbook } from './write/delivery-workbook.js';
export { frozenFiles } from './write/frozen-lines.js';
export * from './write/order-document.js';
export { orderName } from './write/order-paper.js';
export { orderWorkbook } from './write/order-workbook.js';
export * from './write/plan-totals.js';
export {
  type BuyingUnit,
  buyingUnit,
  changeInUnits,
  CREDIT_NOTE,
  freePlanNote,
  measureLabel,
  OVERLAP_NOTE,
  quantityOf,
} from './write/planner-terms.js';
export { planWorkbook } from './write/plan-workbook.js';
export { scenarioWorkbook, templateWorkbook } from './write/scenario-workbook.js';
export { sentenceWriter } from './write/sentences.js';
export { type Year, yearFault, yearTables, yearWorkbook } from './write/year-template.js';
export { zipFiles } from './write/zip.js';
