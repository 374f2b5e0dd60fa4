import { Field, ID, Int, ObjectType } from 'type-graphql';
import { manyEach, oneEach } from '../../platform/database/batch.js';

@ObjectType('Firm')
export class FirmType {
  @Field(() => ID) id!: string;
  @Field(() => String) name!: string;
  @Field(() => String, { description: 'An ISO 4217 code.' }) currency!: string;
  @Field(() => Date) createdAt!: Date;
}

@ObjectType('CatalogueItem', { description: 'A product, segment, period or medium.' })
export class CatalogueItemType {
  @Field(() => ID) id!: number;
  @Field(() => String) name!: string;
  @Field(() => Int) position!: number;
}

@ObjectType('Cycle', { description: 'A planning cycle: a named run of periods, with its own plan of record.' })
export class CycleType {
  @Field(() => ID) id!: string;
  @Field(() => String) name!: string;
}

export const firmsById = oneEach((db, ids) => db.firm.findMany({ where: { id: { in: ids } } }));
export const cyclesById = oneEach((db, ids) => db.cycle.findMany({ where: { id: { in: ids } } }));
export const cyclesOfFirms = manyEach(
  (db, ids) => db.cycle.findMany({ where: { firmId: { in: ids } }, orderBy: { position: 'asc' } }),
  (cycle) => cycle.firmId,
);
export const periodsOfCycles = manyEach(
  (db, ids) =>
    db.cyclePeriod.findMany({
      where: { cycleId: { in: ids } },
      include: { period: true },
      orderBy: { period: { position: 'asc' } },
    }),
  (record) => record.cycleId,
);
