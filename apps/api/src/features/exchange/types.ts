import type { Row, TableName } from '@reachplan/model';
import { ArgsType, Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { CellsScalar, enumOf, TableNameEnum } from '../../platform/graphql-types.js';
import type { Side } from '../scenarios/conflicts.js';
import { ChangeCountType, ConflictType, ResolutionInput, RowChangeType, SideEnum } from '../scenarios/types.js';
import { IMPORT_MODES, type ImportMode, type ImportRequest } from './import-request.js';
import { FileProblemType, ImportSheetType, MappingScalar } from './reading-types.js';

const ImportModeEnum = enumOf(
  'ImportMode',
  IMPORT_MODES,
  "MERGE adds and updates rows. REPLACE also removes, from the file's tables, the rows that it lacks.",
);

@InputType({ description: 'It needs a cycleId, or a cycleName for a new cycle of the periods in the file.' })
class NewScenarioInput {
  @Field(() => String) name!: string;
  @Field(() => ID, { nullable: true }) cycleId?: string | null;
  @Field(() => String, { nullable: true }) cycleName?: string | null;
}

@InputType()
class SheetRowsInput {
  @Field(() => String) sheet!: string;
  @Field(() => Int) from!: number;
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
  @Field(() => [SheetRowsInput], {
    nullable: true,
    description: "More of a sheet's `rows` for the preview: 100 from each of the last 20 of these.",
  })
  showRows?: SheetRowsInput[] | null;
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

@ObjectType('ImportChange')
class ImportChangeType {
  @Field(() => TableNameEnum) table!: TableName;
  @Field(() => String, { nullable: true }) sheet?: string;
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

@ObjectType('FileCell')
class FileCellType {
  @Field(() => String, { nullable: true }) sheet?: string;
  @Field(() => Int, { nullable: true }) row?: number;
  @Field(() => String) column!: string;
}

@ObjectType('UnknownName', { description: "The mapping's `corrections` read it as another name, in every cell." })
class UnknownNameType extends NewNameType {
  @Field(() => Boolean, { description: 'False where the file only refers to it, as in a filter.' })
  canBeAdded!: boolean;
  @Field(() => Int) cellCount!: number;
  @Field(() => [FileCellType], { description: 'The first 100.' }) cells!: FileCellType[];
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
  @Field(() => [UnknownNameType], { description: '`newNames`, and the other names that the firm lacks.' })
  unknownNames!: UnknownNameType[];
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
