// ESLint's no-restricted-imports sees only the text of a static import, and a later setting of it replaces an earlier one.
import { lintedFile } from './import-graph.js';

/**
 * Refuses imports between layers. Each option has two regular expressions over paths from src/, with no extension:
 * a file that matches `files` may not import one that matches `refuse`.
 */
export const layers = {
  meta: {
    type: 'problem',
    schema: {
      type: 'array',
      items: {
        type: 'object',
        properties: { files: { type: 'string' }, refuse: { type: 'string' }, because: { type: 'string' } },
        required: ['files', 'refuse', 'because'],
        additionalProperties: false,
      },
    },
    messages: { refused: '{{name}} may not import {{path}}. {{because}}' },
  },
  create: (context) => ({
    Program() {
      const { name, imports } = lintedFile(context);
      for (const { files, refuse, because } of context.options) {
        if (!new RegExp(files).test(name.replace(/\.tsx?$/, ''))) continue;
        for (const { path, loc } of imports) {
          if (new RegExp(refuse).test(path))
            context.report({ loc, messageId: 'refused', data: { name, path, because } });
        }
      }
    },
  }),
};
