export { type ColumnMapping, type Mapping, mappingFaults, type SheetMapping } from './mapping.js';
export { LIMITS, type Limits } from './read/limits.js';
export { allProblems, withSheets } from './read/problems.js';
export { readScenario } from './read/read-scenario.js';
export type { FileProblem, FileWarning, NamedFile, Question, Reading, ReadOptions, SheetReport } from './read/types.js';
