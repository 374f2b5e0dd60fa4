import { type Request, type Response, Router } from 'express';
import { pricesWithheld } from '../access/policy.js';
import { isOpenFile } from '../access/prices/files.js';
import { firmsNamedIn, seesPricesEverywhere, seesPricesIn } from '../access/prices/firms.js';
import { badInput, UserError } from '../platform/errors.js';
import type { Context } from './context.js';

/** An upload or a download under /files. Only a caller who has signed in reaches `handle`. */
export interface FileRoute {
  method: 'get' | 'post';
  path: string;
  handle(context: Context, request: Request, response: Response): Promise<void>;
}

export function fileRouter(routes: FileRoute[]): Router {
  const router = Router();
  for (const route of routes) {
    router[route.method](route.path, async (request, response) => {
      const context = response.locals.context as Context;
      if (!context.signedIn) throw new UserError('UNAUTHENTICATED', 'Sign in first.');
      if (request.url.includes('%00')) throw badInput('Text cannot hold the NUL character.');
      const { db, actor } = context;
      if (!seesPricesEverywhere(actor) && !isOpenFile(route.path, request.params)) {
        if (!seesPricesIn(actor, await firmsNamedIn(db, actor, request.params))) throw pricesWithheld();
      }
      await route.handle(context, request, response);
    });
  }
  return router;
}
