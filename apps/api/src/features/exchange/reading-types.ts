// How a file was read, as GraphQL gives it.
import type { Row } from '@reachplan/model';
import { GraphQLScalarType } from 'graphql';
import { Field, Float, Int, ObjectType, registerEnumType } from 'type-graphql';
import { CellsScalar, ProblemType } from '../../platform/graphql-types.js';

export const MappingScalar = new GraphQLScalarType({
  name: 'Mapping',
  description: "How to read a file's own layout, and the answers to its questions. docs/files.md has the format.",
});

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

@ObjectType('ImportChoice')
class ImportChoiceType {
  @Field(() => String) value!: string;
  @Field(() => String) label!: string;
  @Field(() => MappingScalar, { description: "What to lay over the sheet's entry of the mapping." }) answer!: unknown;
}

@ObjectType('ImportQuestion', {
  description: "Something that only you can settle, in the sheet's entry of the mapping.",
})
class ImportQuestionType {
  @Field(() => QuestionKindEnum) kind!: string;
  @Field(() => [ImportChoiceType], { nullable: true, description: 'For every kind but COLUMN and TABLE.' })
  choices?: ImportChoiceType[];
  @Field(() => String, { nullable: true, description: 'For COLUMN.' }) header?: string;
  @Field(() => String, { nullable: true, description: 'For CURRENCY: the mark to give a rate in `exchangeRates`.' })
  currency?: string;
}

@ObjectType('FileProblem', {
  description: 'With a sheet, the row is that of the file. Without one, that of the scenario.',
})
export class FileProblemType extends ProblemType {
  @Field(() => String, { nullable: true }) sheet?: string;
  @Field(() => ImportQuestionType, { nullable: true }) question?: ImportQuestionType;
}

@ObjectType('ColumnSuggestion')
class ColumnSuggestionType {
  @Field(() => String) column!: string;
  @Field(() => String, { nullable: true }) period?: string;
  @Field(() => Float, { nullable: true }) scale?: number;
}

@ObjectType('ImportColumn')
class ImportColumnType {
  @Field(() => String) header!: string;
  @Field(() => Int, { description: 'Its place in the sheet: column A is 0.' }) index!: number;
  @Field(() => String, { nullable: true, description: 'Null if it is unknown or ignored.' }) column!: string | null;
  @Field(() => String, { nullable: true }) period?: string;
  @Field(() => Float, { nullable: true }) scale?: number;
  @Field(() => Boolean) unknown!: boolean;
  @Field(() => ColumnSuggestionType, { nullable: true }) suggestion?: ColumnSuggestionType;
  @Field(() => [String]) examples!: string[];
}

@ObjectType('MergedCells')
class MergedCellsType {
  @Field(() => Int, { description: 'Column A is 0.' }) column!: number;
  @Field(() => Int) columns!: number;
  @Field(() => Int) rows!: number;
}

@ObjectType('ImportRow')
class ImportRowType {
  @Field(() => Int) number!: number;
  @Field(() => String, { description: 'header, data, heading, total, note or hidden. Only data is read.' })
  role!: string;
  @Field(() => String, { nullable: true }) reason?: string;
  @Field(() => String, { description: 'Give it with a role in the mapping, which then follows the row if it moves.' })
  label!: string;
  @Field(() => [String], { description: 'As a spreadsheet shows them, from column A.' }) cells!: string[];
  @Field(() => [MergedCellsType], { nullable: true, description: 'Those that start in this row.' })
  spans?: MergedCellsType[];
}

@ObjectType('RowRoleCounts')
class RowRoleCountsType {
  @Field(() => Int) header!: number;
  @Field(() => Int) data!: number;
  @Field(() => Int) heading!: number;
  @Field(() => Int) total!: number;
  @Field(() => Int) note!: number;
  @Field(() => Int) hidden!: number;
}

@ObjectType('ImportSheet', { description: 'How a sheet or a CSV file was understood.' })
export class ImportSheetType {
  @Field(() => String) name!: string;
  @Field(() => String, { nullable: true, description: 'As in files. Null if the sheet was not read.' }) table!:
    string | null;
  @Field(() => Int, { nullable: true }) headerRow!: number | null;
  @Field(() => [ImportColumnType]) columns!: ImportColumnType[];
  @Field(() => CellsScalar) fixed!: Row;
  @Field(() => String, { nullable: true }) decimal?: string;
  @Field(() => String, { nullable: true }) dateOrder?: string;
  @Field(() => [[String]], { description: 'The top left corner, as text.' }) preview!: string[][];
  @Field(() => [ImportRowType], {
    description: 'The first 100 and last 5 rows, and up to 300 between that are not data, with their neighbours.',
  })
  rows!: ImportRowType[];
  @Field(() => RowRoleCountsType) rowCounts!: RowRoleCountsType;
  @Field(() => Boolean) hidden!: boolean;
  @Field(() => MappingScalar, { description: "An entry for a mapping's `sheets` that reads it in the same way." })
  mapping!: unknown;
}
