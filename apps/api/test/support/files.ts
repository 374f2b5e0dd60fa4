const PLACE = 'sheet table row column message';

export const PREVIEW = `query ($input: ImportInput!) { previewImport(input: $input) {
  baseRevision counts { table added changed removed } changes { table sheet row before after } unchangedCount absentCount outOfScopeCount
  exportedRevision tables { table overwritten blanked } conflicts { rowId column base theirs yours }
  keptChangeCount keptChanges { before after } keptBlankCount
  unknownNames { name similarTo canBeAdded cellCount cells { sheet row } }
  newNames { kind name similarTo } periodsOutsideCycle sheets { name table headerRow }
  problems { ${PLACE} question { kind } } warnings { ${PLACE} } openProblems { ${PLACE} } } }`;

export const APPLY = `mutation ($input: ImportInput!, $baseRevision: Int) {
  applyImport(input: $input, baseRevision: $baseRevision) { id revision rowCount } }`;

/** Uploads files, given by name, and returns the upload's id. */
export async function upload(client, firmId, files) {
  const body = new FormData();
  for (const [name, content] of Object.entries(files)) body.append('file', new Blob([content]), name);
  const response = await client.request(`/files/firms/${firmId}/uploads`, { method: 'POST', body });
  if (response.status !== 201) throw new Error(await response.text());
  return (await response.json()).id;
}

export async function download(client, path) {
  const response = await client.request(`/files${path}`);
  if (!response.ok) throw new Error(await response.text());
  return Buffer.from(await response.arrayBuffer());
}
