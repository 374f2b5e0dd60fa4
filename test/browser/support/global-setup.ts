import type { TestProject } from 'vitest/node';
import { findChromium, startDemo } from '../../../bench/lib/demo-server.js';
import { signIn } from '../../../bench/lib/server.js';

declare module 'vitest' {
  interface ProvidedContext {
    site: { url: string; password: string; chromium: string; firmId: string } | null;
  }
}

export default async function setUp(project: TestProject) {
  // The shell is Chromium without its window and toolbars, and opens a page with less than half of the work.
  const chromium = findChromium('chromium-headless-shell');
  if (!chromium) {
    const message = 'No Chromium or Chrome is on PATH, so the browser tests in test/browser cannot run.';
    if (process.env.CI) throw new Error(message);
    project.provide('site', null);
    const warn = () => console.warn(`\n${'!'.repeat(100)}\nSKIPPED: ${message}\n${'!'.repeat(100)}\n`);
    warn();
    return warn;
  }

  const { url, password, stop } = await startDemo();
  const [{ id: firmId }] = await (await signIn(url, 'viewer', password)).call('{ firms { id } }');
  project.provide('site', { url, password, chromium, firmId });
  return stop;
}
