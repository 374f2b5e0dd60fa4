import type { ClassType } from 'type-graphql';

export const exchangeResolvers: ClassType[] = [];
