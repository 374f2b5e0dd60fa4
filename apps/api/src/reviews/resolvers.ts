import type { ClassType } from 'type-graphql';

export const reviewsResolvers: ClassType[] = [];
