// A query is measured before it is validated, since validation itself is slow on a large enough one.
import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  GraphQLError,
  isListType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  parse,
  type SelectionSetNode,
  valueFromASTUntyped,
  visit,
} from 'graphql';
import { UserError } from '../platform/errors.js';
import { LIMITS } from '../platform/limits.js';

type Variables = Record<string, unknown>;

/** How many entries a list without a page size is taken to have. */
const LIST_ENTRIES = 10;
/** The same for a list that leads back to a type above it, which real queries seldom need. */
const LOOPING_LIST_ENTRIES = 100;

function exceeded(limit: number, what: string, advice = 'Ask for less at a time.'): UserError {
  return new UserError('LIMIT_EXCEEDED', `A query may have at most ${limit.toLocaleString('en')} ${what}. ${advice}`);
}

const tooDeep = (): UserError => exceeded(LIMITS.queryDepth, 'levels');
const tooManyFields = (): UserError => exceeded(LIMITS.queryFields, 'fields');

/** Throws `LIMIT_EXCEEDED`, or the syntax error. */
export function parseWithinLimits(query: string): DocumentNode {
  const useVariables = 'Send long values as variables.';
  if (query.length > LIMITS.queryCharacters) throw exceeded(LIMITS.queryCharacters, 'characters', useVariables);
  let document: DocumentNode;
  try {
    document = parse(query, { maxTokens: LIMITS.queryTokens });
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep();
    if (error instanceof GraphQLError && error.message.includes('Parsing aborted')) {
      throw exceeded(LIMITS.queryTokens, 'tokens', useVariables);
    }
    throw error;
  }

  // Validation compares the fields of one name, and the fragments, pair by pair.
  const uses = new Map<string, number>();
  let parts = 0;
  const countPart = (): void => {
    if (++parts > LIMITS.queryFields) throw tooManyFields();
  };
  const countUse = (name: string): void => {
    countPart();
    uses.set(name, (uses.get(name) ?? 0) + 1);
    if ((uses.get(name) ?? 0) > LIMITS.queryRepeats) throw exceeded(LIMITS.queryRepeats, `uses of ${name}`);
  };
  visit(document, {
    Field: ({ alias, name }) => (name.value === '__typename' && !alias ? countPart() : countUse((alias ?? name).value)),
    FragmentSpread: () => countUse('fragments'),
    InlineFragment: countPart,
    Directive: countPart,
    VariableDefinition: countPart,
    OperationDefinition: () => countUse('operations'),
    FragmentDefinition: () => countUse('fragment definitions'),
  });
  return document;
}

interface Place {
  type: GraphQLNamedType | null | undefined;
  /** The types of the fields on the way here. */
  above: (GraphQLNamedType | undefined)[];
  /** How many times the fields here will be answered. */
  times: number;
  /** The page size of the field above, if that field returns a page that holds the list. */
  pageSize?: number;
  spreading: string[];
}

/** Refuses an operation that is too deep or too costly. Its cost is the number of values that it may return. */
export function checkCost(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: Variables,
): void {
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const definition of document.definitions) {
    if (definition.kind === Kind.FRAGMENT_DEFINITION) fragments.set(definition.name.value, definition);
  }
  const values: Variables = { ...variables };
  for (const { variable, defaultValue } of operation.variableDefinitions ?? []) {
    if (defaultValue) values[variable.name.value] ??= valueFromASTUntyped(defaultValue);
  }
  let selections = 0;
  let cost = 0;

  function walk(selectionSet: SelectionSetNode, place: Place): void {
    for (const selection of selectionSet.selections) {
      // Fragments count as often as they are spread, so this also bounds the walk.
      if (++selections > LIMITS.queryFields) throw tooManyFields();
      if (selection.kind === Kind.FIELD) {
        walkField(selection, place);
        continue;
      }
      const name = selection.kind === Kind.FRAGMENT_SPREAD ? selection.name.value : undefined;
      const fragment = selection.kind === Kind.FRAGMENT_SPREAD ? fragments.get(selection.name.value) : selection;
      // Validation reports a fragment that is missing or that contains itself.
      if (!fragment || (name && place.spreading.includes(name))) continue;
      const type = fragment.typeCondition ? schema.getType(fragment.typeCondition.name.value) : place.type;
      walk(fragment.selectionSet, { ...place, type, spreading: name ? [...place.spreading, name] : place.spreading });
    }
  }

  function walkField(node: FieldNode, place: Place): void {
    const { above, times } = place;
    if (above.length >= LIMITS.queryDepth) throw tooDeep();
    cost += times;
    if (!node.selectionSet) return;

    const field = isObjectType(place.type) ? place.type.getFields()[node.name.value] : undefined;
    const type = field && getNamedType(field.type);
    const pageSize = field && pageSizeOf(field, node, values);
    const isList = field !== undefined && isListType(getNullableType(field.type));
    const entries = pageSize ?? place.pageSize ?? (above.includes(type) ? LOOPING_LIST_ENTRIES : LIST_ENTRIES);
    walk(node.selectionSet, {
      type,
      // Tools nest this field deeply to read the schema, and it fetches nothing.
      above: node.name.value === 'ofType' ? above : [...above, type],
      times: isList ? times * entries : times,
      pageSize: isList ? undefined : pageSize,
      spreading: place.spreading,
    });
    // A page of bare values, such as table rows, has no fields of its own to count.
    cost += times * (pageSize ?? 0);
  }

  walk(operation.selectionSet, { type: schema.getRootType(operation.operation), above: [], times: 1, spreading: [] });
  if (cost > LIMITS.queryCost) throw exceeded(LIMITS.queryCost, 'values in its answer, by estimate');
}

/** A size that is out of range counts as the nearest one in range, and the field itself refuses it by name. */
function pageSizeOf(field: GraphQLField<unknown, unknown>, node: FieldNode, variables: Variables): number | undefined {
  const parameter = field.args.find(({ name }) => name === 'first');
  if (!parameter) return undefined;
  const given = node.arguments?.find(({ name }) => name.value === 'first');
  const size = (given && valueFromASTUntyped(given.value, variables)) ?? parameter.defaultValue;
  return typeof size === 'number' ? Math.min(Math.max(size, 1), LIMITS.largePage) : LIMITS.largePage;
}
