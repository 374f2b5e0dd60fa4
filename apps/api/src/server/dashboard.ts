import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join, sep } from 'node:path';
import express, { type Response, Router } from 'express';
import { pagePolicy } from './security-headers.js';

/** Serves the dashboard's static export. It has both `plan.html` and a `plan/` folder, so pages are looked up first. */
export function dashboardRouter(root: string): Router {
  const pages = new Map(
    readdirSync(root, { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.html'))
      .map((file) => [`/${file.replaceAll(sep, '/').replace(/(^index)?\.html$/, '')}`, file]),
  );
  async function sendPage(response: Response, page: string): Promise<void> {
    const html = await readFile(join(root, page), 'utf8');
    response.set({ 'Content-Security-Policy': pagePolicy(html), 'Cache-Control': 'no-cache' }).send(html);
  }
  return Router()
    .get(/.*/, (request, response, next) => {
      const page = pages.get(request.path.replace(/(.)(\/|\.html)$/, '$1'));
      return page ? sendPage(response, page) : next();
    })
    .use('/_next/static', express.static(`${root}/_next/static`, { immutable: true, maxAge: '1y' }))
    .use(express.static(root, { redirect: false }))
    .get(/.*/, (_request, response) => sendPage(response.status(404), '404.html'));
}
