import { SETTINGS, TABLES } from '../../src/index.js';

const INTRODUCTION = `# Tables

<!-- Made from the table definitions. To bring it up to date: npx vitest run packages/model/test/docs.test.ts -u -->

A scenario is a set of tables: a folder or zip of \`<table>.csv\` files, or a workbook with a sheet for each. Only
\`rates\` and \`budgets\` are required. [The planning model](model.md) explains how they are used.

- Keys are in **bold**. A key that is blank, or whose column is absent, means "every", unless its description says otherwise.
- Limits all apply. For any other value, the matching row with the most keys filled wins.
- Names match whatever their letter case, spacing or Unicode form.
- Every table may have a \`note\` column. Any other column is an error, since a misspelt key would mean "every".`;

function kindOf({ type, min, max, choices, required }) {
  const kind =
    choices?.map((choice) => `\`${choice}\``).join(', ') ??
    { boolean: 'yes or no', integer: 'whole number' }[type] ??
    type;
  const range =
    max === undefined ? min !== undefined && `${min} or more` : min === max ? `always ${min}` : `${min} to ${max}`;
  return [kind, range, required && 'required'].filter(Boolean).join('; ');
}

function tableOf(heading, columns, keys = []) {
  const rowOf = (column) => {
    const name = keys.includes(column) ? `**\`${column.name}\`**` : `\`${column.name}\``;
    return `| ${name} | ${kindOf(column)} | ${column.default ?? ''} | ${column.help} |`;
  };
  return [`| ${heading} | Holds | Default | Meaning |`, '| - | - | - | - |', ...columns.map(rowOf)].join('\n');
}

function sectionOf({ name, label, help, keys, values }) {
  const columns = [...keys, ...values].filter((column) => column.name !== 'note');
  const body =
    name === 'settings'
      ? `Its columns are \`key\` and \`value\`.\n\n${tableOf('Key', SETTINGS)}`
      : tableOf('Column', columns, keys);
  return `### \`${name}\`: ${label}\n\n${help}\n\n${body}`;
}

export function tablesPage() {
  const tables = Object.values(TABLES);
  const sections = [...new Set(tables.map(({ section }) => section))].flatMap((section) => [
    `## ${section}`,
    ...tables.filter((table) => table.section === section).map(sectionOf),
  ]);
  return [INTRODUCTION, ...sections].join('\n\n');
}
