import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type axe from 'axe-core';
import {
  chromium,
  type Browser,
  type BrowserContext,
  type Cookie,
  type BrowserContextOptions,
  type Locator,
  type Page,
} from 'playwright-core';
import { afterAll, afterEach, describe, expect, inject } from 'vitest';

const site = inject('site');
const PATIENCE_MS = 30_000;
const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export const PHONE = { viewport: { width: 390, height: 844 } };

/** A profile that has never chosen a firm, and so lands on the demo year. Any other starts in Demo Insurance. */
export const NEW_USER = { storageState: undefined };

/** A demo account's role, or anyone's email and password. */
export type Account = 'admin' | 'planner' | 'approver' | 'viewer' | { email: string; password?: string };

let browser: Promise<Browser> | undefined;
let visits: { page: Page; errors: string[]; allowed: RegExp[] }[] = [];

/** `describe` for tests that need a browser. A test fails if any of its pages logged an error. */
export function describeInBrowser(name: string, tests: () => void) {
  describe.skipIf(!site)(name, () => {
    afterEach(async () => {
      const ended = visits;
      visits = [];
      const errors = ended.flatMap(({ errors, allowed }) =>
        errors.filter((error) => !allowed.some((pattern) => pattern.test(error))),
      );
      await Promise.all(ended.map(({ page }) => page.context().close()));
      expect(errors, 'errors in the console').toEqual([]);
    });
    afterAll(async () => {
      await (await browser)?.close();
      browser = undefined;
    });
    tests();
  });
}

export function credentials(account: Account) {
  const given = typeof account === 'string' ? { email: `${account}@example.com` } : account;
  return { password: site!.password, ...given };
}

const SIGN_IN =
  'mutation ($email: String!, $password: String!) { signIn(email: $email, password: $password) { token } }';

async function post(query: string, variables: object, token?: string) {
  const response = await fetch(`${site!.url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
    body: JSON.stringify({ query, variables }),
  });
  const { data, errors } = await response.json();
  if (errors) throw new Error(JSON.stringify(errors));
  return data;
}

/** Signs in and returns `api(query, variables)`, which gives the data or throws. */
export async function apiAs(account: Account) {
  const { token } = (await post(SIGN_IN, credentials(account))).signIn;
  return (query: string, variables = {}) => post(query, variables, token);
}

export type Api = Awaited<ReturnType<typeof apiAs>>;

const cookiesByEmail = new Map<string, Cookie[]>();

/** Checking a password is slow by design, so a file's tests share an account's session until one of them ends it. */
async function signIn(context: BrowserContext, account: Account) {
  const variables = credentials(account);
  const ask = async (data: object) => (await context.request.post('/graphql', { data })).json();
  await context.addCookies(cookiesByEmail.get(variables.email) ?? []);
  if ((await ask({ query: '{ me { email } }' })).data?.me) return;
  await ask({ query: SIGN_IN, variables });
  cookiesByEmail.set(variables.email, await context.cookies());
}

/** Opens a page in a browser profile of its own, signed in unless `account` is null. It closes with the test. */
export async function open(account: Account | null, path: string, options: BrowserContextOptions = {}) {
  browser ??= chromium.launch({ executablePath: site!.chromium });
  const context = await (
    await browser
  ).newContext({
    baseURL: site!.url,
    locale: 'en-GB',
    viewport: { width: 1440, height: 900 },
    storageState: {
      cookies: [],
      origins: [{ origin: site!.url, localStorage: [{ name: 'reachplan.firm', value: site!.firmId }] }],
    },
    ...options,
  });
  context.setDefaultTimeout(PATIENCE_MS);
  if (account) await signIn(context, account);

  const page = await context.newPage();
  const errors: string[] = [];
  page.on(
    'console',
    (message) => message.type() === 'error' && errors.push(`${message.text()} (${message.location().url})`),
  );
  page.on('pageerror', (error) => errors.push(String(error)));
  visits.push({ page, errors, allowed: [] });
  await page.goto(path);
  await loaded(page);
  return page;
}

/** For a test that causes console errors on purpose, such as by going offline. */
export function allowErrors(page: Page, pattern: RegExp) {
  visits.find((visit) => visit.page === page)!.allowed.push(pattern);
}

/** Waits until the page shows something and no part of it is still loading. */
export async function loaded(page: Page) {
  await page.locator('main:not(:has([data-loading]))').waitFor();
}

/** Waits for an element's text: `await expectText(locator).toContain('…')`. */
export function expectText(locator: Locator) {
  return expect.poll(() => locator.innerText(), { timeout: PATIENCE_MS });
}

/** The headline figure with this label. Its `title` is the figure in full. */
export function stat(page: Page, label: string) {
  return page.locator(`[data-stat="${label}"] dd`).first();
}

/** The text of each cell of a table's body, row by row. */
export async function tableRows(page: Page, name: string) {
  const table = page.getByRole('table', { name, exact: true });
  await table.waitFor();
  return table
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent!.trim())));
}

/** The number in a figure as en-GB writes it in full, such as "−₹1,200". */
export function figure(text: string | null) {
  return Number(text!.replace('−', '-').replace(/[^\d.-]/g, ''));
}

/** Fails on any serious or critical finding of axe, and if the page scrolls sideways. */
export async function expectAccessible(page: Page) {
  await loaded(page);
  if (!(await page.evaluate(`'axe' in window`))) await page.evaluate(AXE);
  const { violations } = await page.evaluate<axe.AxeResults>(`axe.run({ resultTypes: ['violations'] })`);
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(
    serious.map(
      ({ id, nodes }) =>
        `${id}: ${nodes
          .slice(0, 3)
          .map(({ html }) => html)
          .join(' ')}`,
    ),
    page.url(),
  ).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth'), page.url()).toBeLessThanOrEqual(0);
}
