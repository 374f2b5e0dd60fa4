import type { Destination } from './import-target.js';

export const IMPORT_MODES = ['merge', 'replace'] as const;
export type ImportMode = (typeof IMPORT_MODES)[number];

/** `ImportInput` describes each field. */
export interface ImportRequest extends Destination {
  uploadId: string;
  mapping?: unknown;
  mode: ImportMode;
  addNames: boolean;
  skipOutOfScope: boolean;
  clearBlanks?: boolean | null;
  overwriteLaterChanges?: boolean | null;
  showRows?: { sheet: string; from: number }[] | null;
}
