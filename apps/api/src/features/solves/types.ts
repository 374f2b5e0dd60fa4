import { Field, Float, ID, Int, ObjectType } from 'type-graphql';
import { JobState } from '../../generated/prisma/client.js';
import { enumOf, ProblemType } from '../../platform/graphql-types.js';

const JobStateEnum = enumOf('JobState', Object.values(JobState));

@ObjectType('Job', { description: 'One solve of a scenario.' })
export class JobType {
  @Field(() => ID) id!: string;
  @Field(() => JobStateEnum) state!: JobState;
  @Field(() => Int) revision!: number;
  @Field(() => Float, { description: 'From 0 to 1.' }) progress!: number;
  @Field(() => String, { description: 'What it is doing, or how it ended.' }) message!: string;
  @Field(() => Boolean, { description: 'Whether the search has found a checked plan for every period.' })
  hasPlan!: boolean;
  @Field(() => Float, {
    nullable: true,
    description: 'How much better than that plan the best possible may be, as a fraction. Null until it is known.',
  })
  gap!: number | null;
  @Field(() => Boolean, { description: 'Whether `stopJob` was asked for.' }) stopping!: boolean;
  @Field(() => [ProblemType], { description: 'Why it failed: bad inputs, or the limits that conflict.' })
  problems!: unknown;
  @Field(() => Date) createdAt!: Date;
  @Field(() => Date, { nullable: true }) startedAt!: Date | null;
  @Field(() => Date, { nullable: true }) finishedAt!: Date | null;
}
