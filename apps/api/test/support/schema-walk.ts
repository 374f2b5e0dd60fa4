import { readFileSync } from 'node:fs';
import { buildSchema, getNamedType, getNullableType, isEnumType, isLeafType, isRequiredArgument } from 'graphql';

export const schema = buildSchema(readFileSync(new URL('../../schema.graphql', import.meta.url), 'utf8'));

/** These are walked from the root alone, and a member as `membership`, since every other way to them leads to the same resolvers. */
const RECORDS = ['Firm', 'Cycle', 'Scenario', 'Plan', 'Job', 'Order', 'Member'];

/** The default sizes would make a query for everything too costly. */
const isAlwaysGiven = (argument) => isRequiredArgument(argument) || ['first', 'points'].includes(argument.name);

/** Each required enum with every value, and then each optional argument in turn. `choices` has the other values. */
function argumentsOf(field, choices) {
  const valuesOf = ({ name, type }) => {
    const named = getNamedType(type);
    const given = choices[`${field.name}.${name}`] ?? choices[named.name] ?? choices[name];
    if (given || !isEnumType(named)) return given ?? [];
    const values = named.getValues().map((value) => value.name);
    return getNullableType(type) === named ? values : [...values, `[${values}]`];
  };
  const written = (argument) => valuesOf(argument).map((value) => `${argument.name}: ${value}`);
  const required = field.args.filter(isAlwaysGiven).reduce(
    (lists, argument) => {
      if (written(argument).length === 0) throw new Error(`The walk needs a value for ${field.name}(${argument.name})`);
      return lists.flatMap((list) => written(argument).map((one) => [...list, one]));
    },
    [[]],
  );
  const optional = field.args.filter((argument) => !isAlwaysGiven(argument)).flatMap(written);
  return required
    .flatMap((list) => [list, ...optional.map((one) => [...list, one])])
    .map((list) => (list.length > 0 ? `(${list.join(', ')})` : ''));
}

/** The way to every leaf that a field leads to, with every choice of arguments. `reached` gains each "Type.field". */
export function pathsFrom(type, name, choices, reached, above = []) {
  const field = type.getFields()[name];
  const inner = getNamedType(field.type);
  reached.add(`${type.name}.${name}`);
  const below = () => {
    if (isLeafType(inner)) return [[]];
    if (above.includes(inner) || (RECORDS.includes(inner.name) && above.length > 0 && name !== 'membership'))
      return [['__typename']];
    return Object.keys(inner.getFields()).flatMap((child) =>
      pathsFrom(inner, child, choices, reached, [...above, inner]),
    );
  };
  const rest = below();
  return argumentsOf(field, choices).flatMap((args) => rest.map((path) => [name + args, ...path]));
}

/** `aliases` gains the paths that go through each alias. */
function selectionOf(paths, aliases, depth = 0) {
  const steps = [...new Set(paths.flatMap((path) => path[depth] ?? []))].map((step) => {
    const [alias, own] = [`f${aliases.size}`, paths.filter((path) => path[depth] === step)];
    aliases.set(alias, own);
    return `${alias}: ${step} ${selectionOf(own, aliases, depth + 1)}`;
  });
  return steps.length > 0 ? `{ ${steps.join(' ')} }` : '';
}

const PATHS_AT_ONCE = 200;

/** Every response to the paths. A field that fails takes its neighbours with it, so they are asked for again without it. */
export async function responsesTo(paths, send) {
  const responses = [];
  for (let start = 0; start < paths.length; start += PATHS_AT_ONCE) {
    let left = paths.slice(start, start + PATHS_AT_ONCE);
    while (left.length > 0) {
      const aliases = new Map();
      const response = await send(selectionOf(left, aliases));
      responses.push(response);
      if (!response.errors) break;
      const failed = new Set(response.errors.flatMap(({ path }) => aliases.get(path?.at(-1)) ?? left));
      left = left.filter((path) => !failed.has(path));
    }
  }
  return responses;
}
