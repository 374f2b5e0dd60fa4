import { readdirSync } from 'node:fs';
import { sep } from 'node:path';
import express, { Router } from 'express';

/** Serves the dashboard's static export. It has both `plan.html` and a `plan/` folder, so pages are looked up first. */
export function dashboardRouter(root: string): Router {
  const pages = new Map(
    readdirSync(root, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.html'))
      .map((file) => [`/${file.replaceAll(sep, '/').replace(/(^index)?\.html$/, '')}`, file]),
  );
  return Router()
    .get(/.*/, (request, response, next) => {
      const page = pages.get(request.path.replace(/(.)\/$/, '$1'));
      if (page) response.sendFile(page, { root });
      else next();
    })
    .use('/_next/static', express.static(`${root}/_next/static`, { immutable: true, maxAge: '1y' }))
    .use(express.static(root, { redirect: false }))
    .get(/.*/, (_request, response) => response.status(404).sendFile('404.html', { root }));
}
