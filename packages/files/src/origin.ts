/** A scenario as it stood at one revision, when it was exported. */
export interface ExportOrigin {
  kind: 'export';
  scenarioId: string;
  revision: number;
}

/** What a file was made from, before the user edited it. */
export type Origin = ExportOrigin | { kind: 'template' };

/** Where a zip of CSV files holds its stamp. */
export const ORIGIN_FILE = 'Read me.txt';

/** A stamp is a whole line, or the whole text of an XML element. */
const EXPORT_STAMP = /(?<=^|>)Exported by Reachplan from scenario ([\w-]{1,64}) at revision (\d{1,9})\.(?=$|<)/m;
/** Templates from before there were stamps are known by their title. */
const TEMPLATE_STAMP = /(>A Reachplan template\.|: scenario template)</;

/** The sentence by which a file is known again. Files in users' hands hold it, so its wording cannot change. */
export function stampOf(origin: Origin): string {
  return origin.kind === 'template'
    ? 'A Reachplan template.'
    : `Exported by Reachplan from scenario ${origin.scenarioId} at revision ${origin.revision}.`;
}

export function originIn(text: string): Origin | undefined {
  const found = EXPORT_STAMP.exec(text);
  if (found) return { kind: 'export', scenarioId: found[1], revision: Number(found[2]) };
  return TEMPLATE_STAMP.test(text) ? { kind: 'template' } : undefined;
}
