import { graphql, type ResultOf, type VariablesOf } from '@/lib/graphql';

const Finding = graphql(`
  fragment FileFinding on FileProblem {
    sheet
    table
    row
    column
    message
  }
`);

export const PreviewImport = graphql(
  `
    query PreviewImport($input: ImportInput!) {
      previewImport(input: $input) {
        baseRevision
        sheets {
          name
          table
          headerRow
          fixed
          decimal
          dateOrder
          preview
          columns {
            header
            column
            period
            scale
            unknown
            examples
            suggestion {
              column
              period
            }
          }
        }
        counts {
          table
          added
          changed
          removed
        }
        changes {
          table
          row
          before
          after
        }
        unchangedCount
        absentCount
        outOfScopeCount
        periodsOutsideCycle
        newNames {
          kind
          name
          similarTo
        }
        problems {
          ...FileFinding
          question {
            kind
            choices {
              value
              label
            }
          }
        }
        warnings {
          ...FileFinding
        }
        openProblems {
          ...FileFinding
        }
      }
    }
  `,
  [Finding],
);

export type ImportInput = VariablesOf<typeof PreviewImport>['input'];
export type Preview = ResultOf<typeof PreviewImport>['previewImport'];
export type Sheet = Preview['sheets'][number];
export type FileFinding = ResultOf<typeof Finding>;
