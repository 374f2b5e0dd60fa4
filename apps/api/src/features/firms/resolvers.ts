import type { ClassType } from 'type-graphql';
import { catalogueResolver } from './catalogue-resolver.js';
import { cycleResolver } from './cycle-resolver.js';
import { FirmResolver } from './firm-resolver.js';
import type { ScenariosUsing } from './uses.js';

export function firmResolvers(scenariosUsing: ScenariosUsing): ClassType[] {
  return [
    FirmResolver,
    catalogueResolver('product', 'products', scenariosUsing),
    catalogueResolver('segment', 'segments', scenariosUsing),
    catalogueResolver('period', 'periods', scenariosUsing),
    catalogueResolver('medium', 'media', scenariosUsing),
    cycleResolver(scenariosUsing),
  ];
}
