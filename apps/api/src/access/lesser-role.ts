import type { Role } from '../generated/prisma/enums.js';

/** The greatest role that can do nothing beyond either of these. A planner and an approver can each do what the other cannot. */
export function lesserRole(one: Role, other: Role): Role {
  if (one === other || other === 'ADMIN') return one;
  return one === 'ADMIN' ? other : 'VIEWER';
}
