import { addFirm } from '../../features/firms/edit-firms.js';
import type { Services } from '../../platform/services.js';
import { addBrandYear } from './brand-year.js';
import { addCaseStudy } from './case-study.js';
import { addPeople, addSamePeople } from './people.js';

/** Fills an empty database with the demo firms, whole or not at all. Returns false if there are users already. */
export async function createDemo({ db }: Pick<Services, 'db'>, password: string): Promise<boolean> {
  return db.$transaction(async (tx) => {
    await tx.$executeRaw`LOCK TABLE users IN EXCLUSIVE MODE`;
    if ((await tx.user.count()) > 0) return false;
    // Programs take the first scenario of the first firm to be the case study.
    const insurer = await addFirm(tx, 'Demo Insurance', 'INR');
    const people = await addPeople(tx, insurer.id, password);
    await addCaseStudy(tx, people);
    const brand = await addFirm(tx, 'Fernhollow Drinks', 'GBP');
    await addBrandYear(tx, await addSamePeople(tx, brand.id, people));
    return true;
  });
}
