import type { Db } from '../../platform/database/db.js';
import { issueLink } from './links.js';

/** The path of a one-time link that creates the first firm and its admin, or null once there are users. */
export async function createFirstAdminLink(db: Db): Promise<string | null> {
  return (await db.user.findFirst()) ? null : (await issueLink(db, { kind: 'FIRST_ADMIN' })).path;
}
