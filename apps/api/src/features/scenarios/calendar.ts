import { calendarOf, GRAINS, type Grain, type PeriodCalendar, type Span } from '@reachplan/model/tables';
import { Ctx, Field, FieldResolver, ObjectType, Resolver, Root } from 'type-graphql';
import type { Scenario } from '../../generated/prisma/client.js';
import { enumOf } from '../../platform/graphql-types.js';
import type { Context } from '../../request/context.js';
import { cataloguesOfFirms } from '../firms/catalogue.js';
import { readGroups } from './groups.js';
import { readRows } from './row-store.js';
import { ScenarioType } from './types.js';

export const GrainEnum = enumOf<Grain>(
  'Grain',
  GRAINS,
  'WEEK gives the periods themselves, whatever their length. So do the others where there are no months.',
);

@ObjectType('Span', { description: 'Some consecutive periods under one name.' })
export class SpanType implements Span {
  @Field(() => String) name!: string;
  @Field(() => [String]) periods!: string[];
}

@ObjectType('Calendar', { description: 'Its months and its quarters each hold every period once, or are empty.' })
export class CalendarType implements PeriodCalendar {
  @Field(() => [String]) periods!: string[];
  @Field(() => Boolean, { description: 'False if the dates show that the periods are not weeks.' }) weekly!: boolean;
  @Field(() => [SpanType], { description: "The scenario's groups that are months, or else by the periods' dates." })
  months!: Span[];
  @Field(() => [SpanType], { description: "The scenario's groups that are quarters, or else three months in turn." })
  quarters!: Span[];
}

@Resolver(() => ScenarioType)
export class ScenarioCalendarResolver {
  @FieldResolver(() => CalendarType, { description: "Of its table of periods, in the firm's order." })
  async calendar(@Root() { id, firmId, revision }: Scenario, @Ctx() { db }: Context): Promise<PeriodCalendar> {
    const [[catalogue], version] = [await cataloguesOfFirms(db, [firmId]), { scenarioId: id, revision }];
    const [rows, groups] = await Promise.all([
      readRows(db, catalogue, version, { table: 'periods' }),
      readGroups(db, catalogue, version),
    ]);
    const day = (cell: unknown): string | null => (typeof cell === 'string' ? cell : null);
    const rank = ({ period }: { period: string }): number => catalogue.find('period', period)?.position ?? -1;
    const periods = rows.map(({ row }) => ({ period: String(row.period), start: day(row.start), end: day(row.end) }));
    return calendarOf(
      periods.sort((a, b) => rank(a) - rank(b)),
      groups,
    );
  }
}
