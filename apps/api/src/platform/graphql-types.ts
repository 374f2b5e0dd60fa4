import { type MessagePart, type Problem, TABLE_NAMES, type TableName } from '@reachplan/model';
import { GraphQLError, GraphQLScalarType, valueFromASTUntyped } from 'graphql';
import { Field, Int, ObjectType, registerEnumType } from 'type-graphql';

/** Registers an enum whose GraphQL names are its values in capitals. */
export function enumOf<T extends string>(name: string, values: readonly T[], description?: string): Record<string, T> {
  const members = Object.fromEntries(values.map((value) => [value.toUpperCase(), value]));
  registerEnumType(members, { name, description });
  return members;
}

export const TableNameEnum = enumOf<TableName>('TableName', TABLE_NAMES);

function parseCells(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new GraphQLError('Cells must be an object of column names and values.');
  }
  return value;
}

export const CellsScalar = new GraphQLScalarType({
  name: 'Cells',
  description: 'Cells by column name, such as { period: "T1", budget: 2000000 }. A blank cell is null or absent.',
  parseValue: parseCells,
  parseLiteral: (node, variables) => parseCells(valueFromASTUntyped(node, variables)),
});

export const CellScalar = new GraphQLScalarType({ name: 'Cell', description: 'A string, number or boolean.' });

const MessagePartScalar = new GraphQLScalarType({
  name: 'MessagePart',
  description: 'A string of words, { money }, { number } or { dimension, name }.',
});

@ObjectType('Problem', { description: 'A problem or a warning, with its place where it has one.' })
export class ProblemType implements Problem {
  @Field(() => String, { nullable: true, description: "The table's name as in files, such as `cross_effects`." })
  table?: string;

  @Field(() => Int, { nullable: true })
  row?: number;

  @Field(() => String, { nullable: true, description: "In a stored scenario, the row's id." })
  rowId?: string;

  @Field(() => String, { nullable: true })
  column?: string;

  @Field(() => String)
  message!: string;

  @Field(() => [MessagePartScalar], {
    nullable: true,
    description:
      'The message in pieces, to write with a currency and a number format. Null where it has only its text.',
  })
  parts?: MessagePart[];
}
