import type { Cell, Row, TableName } from '@reachplan/model';
import { ArgsType, Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { RevisionKind } from '../../generated/prisma/client.js';
import { oneEach } from '../../platform/database/batch.js';
import { CellScalar, CellsScalar, enumOf, ProblemType, TableNameEnum } from '../../platform/graphql-types.js';
import type { Edit } from './edit-scenario.js';
import type { Side } from './conflicts.js';

export const scenariosById = oneEach((db, ids) => db.scenario.findMany({ where: { id: { in: ids } } }));

const RevisionKindEnum = enumOf('RevisionKind', Object.values(RevisionKind));
export const SideEnum = enumOf<Side>(
  'Side',
  ['theirs', 'yours'],
  'THEIRS is what the scenario holds, and YOURS what you bring to it.',
);

@ObjectType('Scenario', { description: 'One full set of input tables.' })
export class ScenarioType {
  @Field(() => ID) id!: string;
  @Field(() => String) name!: string;
  @Field(() => String) description!: string;
  @Field(() => Int, { description: 'Rises by one with each change to the tables.' }) revision!: number;
  @Field(() => Int) rowCount!: number;
  @Field(() => Date) createdAt!: Date;
  @Field(() => Date) updatedAt!: Date;
  @Field(() => Date, { nullable: true }) archivedAt!: Date | null;
  @Field(() => Date, { nullable: true }) lockedAt!: Date | null;
  @Field(() => String, {
    nullable: true,
    description:
      'In the answer to an undo or a restore that changed nothing: why it did not. Also what a restore kept.',
  })
  notice?: string;
}

@ObjectType('ScenarioCheck', {
  description: 'What stands between a scenario and a solve. Each list holds its first 1,000.',
})
export class ScenarioCheckType {
  @Field(() => Int) revision!: number;
  @Field(() => Int) problemCount!: number;
  @Field(() => [ProblemType]) problems!: ProblemType[];
  @Field(() => [ProblemType]) warnings!: ProblemType[];
  @Field(() => Float, { description: 'Placements times products, over all periods.' }) decisions!: number;
}

@ObjectType('Group', {
  description: "A scenario's own name for a set of periods, segments, media, vehicles or products.",
})
export class GroupType {
  @Field(() => String, { description: 'What it holds, such as `period`.' })
  dimension!: string;

  @Field(() => String)
  name!: string;

  @Field(() => [String])
  members!: string[];
}

@ObjectType('TableSummary')
export class TableSummaryType {
  @Field(() => TableNameEnum) table!: TableName;
  @Field(() => Int) rowCount!: number;
  @Field(() => Boolean, { description: 'Whether you may edit any of its rows.' }) editable!: boolean;
}

export type RowLock = 'scenario' | 'teams' | 'closed_period';
const RowLockEnum = enumOf<RowLock>(
  'RowLock',
  ['scenario', 'teams', 'closed_period'],
  'Why you cannot edit a row: you can edit nothing in the SCENARIO, none of your TEAMS covers the row, or it is an input of a CLOSED_PERIOD.',
);

@ObjectType('RowPage', { description: 'Rows in the order in which they were added. The lists run in step.' })
export class RowPageType {
  @Field(() => Int) revision!: number;
  @Field(() => [CellsScalar]) rows!: Row[];
  @Field(() => [ID], { description: "A row's id follows from its key, and survives the renaming of a firm's item." })
  rowIds!: string[];
  @Field(() => [Int], { description: 'Rising, with gaps. A row keeps its position when its key changes.' })
  positions!: number[];
  @Field(() => [Boolean], { description: 'False outside your scope, in a closed period, or in a locked scenario.' })
  editable!: boolean[];
  @Field(() => [RowLockEnum], { nullable: 'items', description: 'Null for a row that you can edit.' })
  locks!: (RowLock | null)[];
  @Field(() => String, { nullable: true, description: 'Pass it as `after`, with this revision, for the next page.' })
  next!: string | null;
}

@ObjectType('Revision')
export class RevisionType {
  @Field(() => Int) number!: number;
  @Field(() => RevisionKindEnum) kind!: RevisionKind;
  @Field(() => String) summary!: string;
  @Field(() => [TableNameEnum]) tables!: string[];
  @Field(() => Int) rowsAdded!: number;
  @Field(() => Int) rowsChanged!: number;
  @Field(() => Int) rowsRemoved!: number;
  @Field(() => Date) createdAt!: Date;
}

@ObjectType('RowChange')
export class RowChangeType {
  @Field(() => TableNameEnum) table!: TableName;
  @Field(() => ID) rowId!: string;
  @Field(() => ID, { nullable: true, description: 'The id that the row had before, if its key has changed.' })
  renamedFrom?: string;
  @Field(() => CellsScalar, { nullable: true, description: 'Null for an added row.' }) before!: Row | null;
  @Field(() => CellsScalar, { nullable: true, description: 'Null for a removed row.' }) after!: Row | null;
}

@ObjectType('ChangeCount')
export class ChangeCountType {
  @Field(() => TableNameEnum) table!: TableName;
  @Field(() => Int) added!: number;
  @Field(() => Int) changed!: number;
  @Field(() => Int) removed!: number;
}

@ObjectType('Diff', { description: 'What turns one set of tables into another.' })
export class DiffType {}

@ObjectType('Conflict')
export class ConflictType {
  @Field(() => TableNameEnum) table!: TableName;
  @Field(() => ID) rowId!: string;
  @Field(() => CellsScalar) key!: Row;
  @Field(() => String, {
    nullable: true,
    description: 'Null where one side removed the row and the other changed it, or two rows would have one key.',
  })
  column!: string | null;
  @Field(() => CellScalar, { nullable: true }) base!: Cell;
  @Field(() => CellScalar, { nullable: true }) theirs!: Cell;
  @Field(() => CellScalar, { nullable: true }) yours!: Cell;
  @Field(() => CellsScalar, { nullable: true }) theirRow!: Row | null;
  @Field(() => CellsScalar, { nullable: true }) yourRow!: Row | null;
  @Field(() => String, { nullable: true, description: 'What is at stake, where the two values do not show it.' })
  explanation?: string;
}

@ObjectType('MergePreview', { description: 'Each list holds its first 1,000.' })
export class MergePreviewType {
  @Field(() => Int, { description: "The target's revision." }) baseRevision!: number;
  @Field(() => Int) changeCount!: number;
  @Field(() => [RowChangeType]) changes!: RowChangeType[];
  @Field(() => Int) conflictCount!: number;
  @Field(() => [ConflictType]) conflicts!: ConflictType[];
  @Field(() => Int) outOfScopeCount!: number;
  @Field(() => [ProblemType], { description: 'Changes that your teams do not cover. The other lists leave them out.' })
  outOfScope!: ProblemType[];
  @Field(() => [ProblemType], { description: 'What would stop the merge.' }) problems!: ProblemType[];
}

@InputType({ description: 'Adds the row with this key, or changes it.' })
export class EditInput implements Edit {
  @Field(() => TableNameEnum) table!: TableName;
  @Field(() => CellsScalar, { description: 'A key that is left out is blank.' }) key!: Record<string, unknown>;
  @Field(() => CellsScalar, {
    nullable: true,
    description: 'The cells to set. Null blanks a cell, and the others stay.',
  })
  values?: Record<string, unknown> | null;
  @Field(() => CellsScalar, { nullable: true, description: 'Gives the row this whole key instead.' }) newKey?: Record<
    string,
    unknown
  > | null;
  @Field(() => Boolean, { nullable: true }) remove?: boolean | null;
  @Field(() => Boolean, {
    nullable: true,
    description:
      "The edit takes back an earlier one. If it closes a period, that gets the inputs that it was last closed with, and not today's.",
  })
  takesBack?: boolean | null;
}

@InputType()
export class VersionInput {
  @Field(() => ID) scenarioId!: string;
  @Field(() => Int, { nullable: true, description: 'The default is the latest. 0 is the empty scenario.' }) revision?:
    number | null;
}

@InputType()
export class ResolutionInput {
  @Field(() => ID) rowId!: string;
  @Field(() => String, { nullable: true }) column?: string | null;
  @Field(() => SideEnum) keep!: Side;
}

@ArgsType()
export class EditArgs {
  @Field(() => ID) scenarioId!: string;
  @Field(() => Int, { description: 'The revision that you were looking at.' }) baseRevision!: number;
  @Field(() => [EditInput]) edits!: EditInput[];
  @Field(() => String, { nullable: true, description: 'What to call the change in the history.' }) summary?:
    string | null;
}

@ArgsType()
export class CopyArgs {
  @Field(() => ID) scenarioId!: string;
  @Field(() => String) name!: string;
  @Field(() => String, { nullable: true }) description?: string | null;
  @Field(() => Int, { nullable: true }) revision?: number | null;
  @Field(() => Boolean, { nullable: true, description: 'Make a shared scenario, and not a draft of your own.' })
  shared?: boolean | null;
}

@ArgsType()
export class MergeArgs {
  @Field(() => ID, { description: 'The copy.' }) scenarioId!: string;
  @Field(() => [ResolutionInput], { nullable: true }) resolutions?: ResolutionInput[] | null;
  @Field(() => SideEnum, { nullable: true, description: 'Settles the conflicts that `resolutions` does not.' })
  prefer?: Side | null;
  @Field(() => Int, {
    nullable: true,
    description: 'From the preview. A row that has changed since then conflicts again.',
  })
  baseRevision?: number | null;
  @Field(() => Boolean, { nullable: true, description: 'Merge what your teams cover, and leave the rest pending.' })
  skipOutOfScope?: boolean | null;
}

@ArgsType()
export class UndoArgs {
  @Field(() => ID) scenarioId!: string;
  @Field(() => Int) revision!: number;
  @Field(() => [ResolutionInput], { nullable: true }) resolutions?: ResolutionInput[] | null;
  @Field(() => SideEnum, { nullable: true, description: 'Settles the conflicts that `resolutions` does not.' })
  prefer?: Side | null;
  @Field(() => Int, {
    nullable: true,
    description: 'From the CONFLICT error. A row that has changed since then conflicts again.',
  })
  baseRevision?: number | null;
}

@ArgsType()
export class RowsArgs {
  @Field(() => TableNameEnum) table!: TableName;
  @Field(() => Int, { nullable: true }) revision?: number | null;
  @Field(() => Int, { defaultValue: 1000, description: 'At most 10,000.' }) first!: number;
  @Field(() => String, { nullable: true }) after?: string | null;
  @Field(() => [ID], { nullable: true, description: 'Only these rows.' }) rowIds?: string[] | null;
}
