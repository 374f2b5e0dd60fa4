import { graphql, type ResultOf, type VariablesOf } from '@/lib/graphql';

const Finding = graphql(`
  fragment FileFinding on FileProblem {
    sheet
    table
    row
    column
    message
    question {
      kind
      currency
      choices {
        value
        label
        answer
      }
    }
  }
`);

export const PreviewImport = graphql(
  `
    query PreviewImport($input: ImportInput!) {
      previewImport(input: $input) {
        baseRevision
        exportedRevision
        sheets {
          name
          table
          headerRow
          fixed
          hidden
          mapping
          rowCounts {
            header
            data
            heading
            total
            note
            hidden
          }
          rows {
            number
            role
            reason
            label
            cells
            spans {
              column
              columns
              rows
            }
          }
          columns {
            header
            index
            column
            period
            scale
            unknown
            examples
            suggestion {
              column
              period
              scale
            }
          }
        }
        tables {
          table
          added
          changed
          removed
          overwritten
          blanked
        }
        changes {
          table
          row
          before
          after
        }
        conflictCount
        conflicts {
          table
          rowId
          key
          column
          base
          theirRow
          yourRow
          explanation
        }
        keptChangeCount
        keptChanges {
          table
          before
          after
        }
        keptBlankCount
        unchangedCount
        absentCount
        outOfScopeCount
        periodsOutsideCycle
        unknownNames {
          kind
          name
          similarTo
          canBeAdded
          cellCount
          cells {
            sheet
            row
            column
          }
        }
        problems {
          ...FileFinding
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
export type PreviewedSheet = Preview['sheets'][number];
export type FileFinding = ResultOf<typeof Finding>;
