import type { Row, TableName } from '@reachplan/model';
import { GraphQLScalarType } from 'graphql';
import { ArgsType, Field, Float, ID, InputType, Int, ObjectType, registerEnumType } from 'type-graphql';
import { CellsScalar, enumOf, ProblemType, TableNameEnum } from '../../platform/graphql-types.js';
import type { Side } from '../scenarios/reconcile.js';
import { ChangeCountType, ConflictType, ResolutionInput, RowChangeType, SideEnum } from '../scenarios/types.js';
import { IMPORT_MODES, type ImportMode, type ImportRequest } from './import-request.js';

export const MappingScalar = new GraphQLScalarType({
  name: 'Mapping',
  description: "How to read a file's own layout, and the answers to its questions. docs/files.md has the format.",
});

const ImportModeEnum = enumOf(
  'ImportMode',
  IMPORT_MODES,
  "MERGE adds and updates rows. REPLACE also removes, from the file's tables, the rows that it lacks.",
);
const QuestionKindEnum = {
  DECIMAL: 'decimal',
  DATE_ORDER: 'dateOrder',
  COLUMN: 'column',
  TABLE: 'table',
  CURRENCY: 'currency',
  FILL_DOWN: 'fillDown',
  HIDDEN: 'hidden',
  MERGED_AMOUNTS: 'mergedAmounts',
  ROW_ROLE: 'rowRole',
  SCALE: 'scale',
  SHEETS: 'sheets',
  YEAR: 'year',
};
registerEnumType(QuestionKindEnum, { name: 'ImportQuestionKind' });

@InputType({ description: 'It needs a cycleId, or a cycleName for a new cycle of the periods in the file.' })
class NewScenarioInput {
  @Field(() => String) name!: string;
  @Field(() => ID, { nullable: true }) cycleId?: string | null;
  @Field(() => String, { nullable: true }) cycleName?: string | null;
}

@InputType({ description: 'It needs either a scenarioId or a newScenario.' })
export class ImportInput implements ImportRequest {
  @Field(() => ID, { description: 'From POST /files/firms/{id}/uploads.' }) uploadId!: string;
  @Field(() => ID, { nullable: true }) scenarioId?: string | null;
  @Field(() => NewScenarioInput, { nullable: true }) newScenario?: NewScenarioInput | null;
  @Field(() => MappingScalar, { nullable: true }) mapping?: unknown;
  @Field(() => ImportModeEnum, { defaultValue: 'merge' }) mode!: ImportMode;
  @Field(() => Boolean, {
    defaultValue: false,
    description: "Add the file's new names to the firm, and its periods to the cycle.",
  })
  addNames!: boolean;
  @Field(() => Boolean, { defaultValue: false, description: 'Leave out the changes that your teams do not cover.' })
  skipOutOfScope!: boolean;
  @Field(() => Boolean, {
    nullable: true,
    description:
      "Whether a blank cell clears the scenario's value. By default it does, but not in the template, nor in a row of periods, budgets or products that holds only a name.",
  })
  clearBlanks?: boolean | null;
  @Field(() => Boolean, {
    nullable: true,
    description:
      'For an export of this scenario: take every value from the file, and so undo what has changed since the export.',
  })
  overwriteLaterChanges?: boolean | null;
}

@ArgsType()
export class ApplyImportArgs {
  @Field(() => ImportInput) input!: ImportInput;
  @Field(() => Int, {
    nullable: true,
    description: 'From the preview. A row that the import changes must not have been edited since.',
  })
  baseRevision?: number | null;
  @Field(() => [ResolutionInput], {
    nullable: true,
    description: "Settles the preview's conflicts. YOURS is the file.",
  })
  resolutions?: ResolutionInput[] | null;
  @Field(() => SideEnum, { nullable: true, description: 'Settles the conflicts that `resolutions` does not.' })
  prefer?: Side | null;
}

@ObjectType('AppliedImport')
export class AppliedImportType {
  @Field(() => ID) scenarioId!: string;
  @Field(() => Int, { nullable: true, description: 'The revision that it made. Null if it changed nothing.' })
  revision!: number | null;
}

@ObjectType('ImportChoice')
class ImportChoiceType {
  @Field(() => String) value!: string;
  @Field(() => String) label!: string;
}

@ObjectType('ImportQuestion', {
  description: "Something that only you can settle, in the sheet's entry of the mapping.",
})
class ImportQuestionType {
  @Field(() => QuestionKindEnum) kind!: string;
  @Field(() => [ImportChoiceType], { nullable: true, description: 'For DECIMAL and DATE_ORDER.' })
  choices?: ImportChoiceType[];
  @Field(() => String, { nullable: true, description: 'For COLUMN.' }) header?: string;
}

@ObjectType('FileProblem', {
  description: 'With a sheet, the row is that of the file. Without one, that of the scenario.',
})
class FileProblemType extends ProblemType {
  @Field(() => String, { nullable: true }) sheet?: string;
  @Field(() => ImportQuestionType, { nullable: true }) question?: ImportQuestionType;
}

@ObjectType('ColumnSuggestion')
class ColumnSuggestionType {
  @Field(() => String) column!: string;
  @Field(() => String, { nullable: true }) period?: string;
}

@ObjectType('ImportColumn')
class ImportColumnType {
  @Field(() => String) header!: string;
  @Field(() => String, { nullable: true, description: 'Null if it is unknown or ignored.' }) column!: string | null;
  @Field(() => String, { nullable: true }) period?: string;
  @Field(() => Float, { nullable: true }) scale?: number;
  @Field(() => Boolean) unknown!: boolean;
  @Field(() => ColumnSuggestionType, { nullable: true }) suggestion?: ColumnSuggestionType;
  @Field(() => [String]) examples!: string[];
}

@ObjectType('ImportSheet', { description: 'How a sheet or a CSV file was understood.' })
class ImportSheetType {
  @Field(() => String) name!: string;
  @Field(() => String, { nullable: true, description: 'As in files. Null if the sheet was not read.' }) table!:
    string | null;
  @Field(() => Int, { nullable: true }) headerRow!: number | null;
  @Field(() => [ImportColumnType]) columns!: ImportColumnType[];
  @Field(() => CellsScalar) fixed!: Row;
  @Field(() => String, { nullable: true }) decimal?: string;
  @Field(() => String, { nullable: true }) dateOrder?: string;
  @Field(() => [[String]], { description: 'The top left corner, as text.' }) preview!: string[][];
}

@ObjectType('ImportChange')
class ImportChangeType {
  @Field(() => TableNameEnum) table!: TableName;
  @Field(() => Int, { nullable: true, description: 'In the file. Null for a removed row.' }) row?: number;
  @Field(() => CellsScalar, { nullable: true }) before!: Row | null;
  @Field(() => CellsScalar, { nullable: true }) after!: Row | null;
}

@ObjectType('ImportTableChanges')
class ImportTableChangesType extends ChangeCountType {
  @Field(() => Int, { description: 'Values that the changed rows replace with others.' }) overwritten!: number;
  @Field(() => Int, { description: 'Values that the changed rows clear.' }) blanked!: number;
}

@ObjectType('NewName')
class NewNameType {
  @Field(() => String, { description: 'product, segment, period or medium.' }) kind!: string;
  @Field(() => String) name!: string;
  @Field(() => String, { nullable: true, description: "The firm's name that it may be a misspelling of." })
  similarTo?: string;
}

@ObjectType('ImportPreview')
export class ImportPreviewType {
  @Field(() => Int, { nullable: true, description: 'Null for a new scenario.' }) baseRevision!: number | null;
  @Field(() => Int, {
    nullable: true,
    description: 'Set if the file is an export of this scenario. Only what differs from that revision then goes in.',
  })
  exportedRevision!: number | null;
  @Field(() => [ImportSheetType]) sheets!: ImportSheetType[];
  @Field(() => [ChangeCountType]) counts!: ChangeCountType[];
  @Field(() => [ImportTableChangesType], { description: '`counts`, with the values that would be lost.' })
  tables!: ImportTableChangesType[];
  @Field(() => [ImportChangeType], {
    description:
      'For each table, the first 200 rows of each kind: added, removed, with a value blanked, overwritten or filled in.',
  })
  changes!: ImportChangeType[];
  @Field(() => Int) conflictCount!: number;
  @Field(() => [ConflictType], {
    description:
      'What both the file and the scenario have changed since the export: the first 1,000. `changes` leaves them out.',
  })
  conflicts!: ConflictType[];
  @Field(() => Int) keptChangeCount!: number;
  @Field(() => [RowChangeType], {
    description: 'What only the scenario has changed since the export, which stays: the first 200.',
  })
  keptChanges!: RowChangeType[];
  @Field(() => Int, { description: "Values that stay although the file's cell is blank." }) keptBlankCount!: number;
  @Field(() => Int) unchangedCount!: number;
  @Field(() => Int, { description: "Rows of the file's tables that the file lacks, and that REPLACE removes." })
  absentCount!: number;
  @Field(() => Int) outOfScopeCount!: number;
  @Field(() => [NewNameType]) newNames!: NewNameType[];
  @Field(() => [String], { description: "The firm's periods that the file uses and the cycle lacks." })
  periodsOutsideCycle!: string[];
  @Field(() => [FileProblemType], { description: 'What stops the import, questions included: the first 1,000.' })
  problems!: FileProblemType[];
  @Field(() => [FileProblemType]) warnings!: FileProblemType[];
  @Field(() => [FileProblemType], {
    description: 'What would stop a solve afterwards. A draft may be imported with them.',
  })
  openProblems!: FileProblemType[];
}

@ObjectType('ImportProgress')
export class ImportProgressType {
  @Field(() => Float, { description: 'From 0 to 1.' }) fraction!: number;
  @Field(() => String) message!: string;
}

@ObjectType('ImportMapping', { description: "A vendor's layout, saved for next time." })
export class ImportMappingType {
  @Field(() => ID) id!: string;
  @Field(() => String) name!: string;
  @Field(() => MappingScalar) mapping!: unknown;
  @Field(() => Date) updatedAt!: Date;
}
