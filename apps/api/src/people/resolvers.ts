import type { ClassType } from 'type-graphql';

export const peopleResolvers: ClassType[] = [];
