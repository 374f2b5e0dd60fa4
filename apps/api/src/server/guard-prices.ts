import {
  defaultFieldResolver,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isIntrospectionType,
  isObjectType,
} from 'graphql';
import { pricesWithheld } from '../access/policy.js';
import { type Args, type Rule, ruleFor } from '../access/prices/fields.js';
import { firmsNamedIn, seesPricesEverywhere, seesPricesIn } from '../access/prices/firms.js';
import { errorWithoutPrices } from '../access/prices/redact.js';
import type { Context } from '../request/context.js';

type Resolver = GraphQLFieldResolver<unknown, Context, Args>;
type Path = GraphQLResolveInfo['path'];

/** What a field hands down to those below it. */
interface Place {
  firmIds: readonly string[];
  narrow: boolean;
}

const places = new WeakMap<Path, Place>();

/** The nearest record that has a firm says whose figures these are. */
function placeOf(parent: unknown, { path, parentType }: GraphQLResolveInfo): Place {
  let above = path.prev;
  while (typeof above?.key === 'number') above = above.prev;
  const inherited = (above && places.get(above)) ?? { firmIds: [], narrow: true };
  const firmId = (parent as Record<string, unknown>)[parentType.name === 'Firm' ? 'id' : 'firmId'];
  return typeof firmId === 'string' ? { ...inherited, firmIds: [firmId] } : inherited;
}

function guarded(resolve: Resolver, rule: Rule): Resolver {
  function within(place: Place, ...call: Parameters<Resolver>): unknown {
    const [parent, args, { actor }, { path }] = call;
    places.set(path, rule.narrows?.(args) ? { ...place, narrow: true } : place);
    if (seesPricesIn(actor, place.firmIds)) return resolve(...call);
    if (rule.refuses?.(args, place.narrow)) throw pricesWithheld();

    const redact = (value: unknown): unknown => (rule.redact ? rule.redact(value, parent, args) : value);
    const fail = (error: unknown): never => {
      // A request that names no record with prices, such as a change of password, cannot quote any.
      throw rule.keepsErrors || place.firmIds.length === 0 ? error : errorWithoutPrices(error);
    };
    try {
      const value = resolve(...call);
      return value instanceof Promise ? value.then(redact, fail) : redact(value);
    } catch (error) {
      return fail(error);
    }
  }

  return (parent, args, context, info) => {
    if (!context.signedIn || seesPricesEverywhere(context.actor)) return resolve(parent, args, context, info);
    if (info.path.prev) return within(placeOf(parent, info), parent, args, context, info);
    return firmsNamedIn(context.db, context.actor, args).then((firmIds) =>
      within({ firmIds, narrow: false }, parent, args, context, info),
    );
  };
}

/** Holds every field to its rule in `access/prices`, over HTTP and on the socket alike. */
export function guardPrices(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const rule = ruleFor(type.name, field.name);
      field.resolve = guarded(field.resolve ?? defaultFieldResolver, rule);
      if (field.subscribe) field.subscribe = guarded(field.subscribe, { ...rule, redact: undefined });
    }
  }
}
