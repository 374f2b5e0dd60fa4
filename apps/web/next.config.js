import { PHASE_DEVELOPMENT_SERVER } from 'next/constants.js';

const shared = {
  agentRules: false,
  devIndicators: false,
  poweredByHeader: false,
  // `npm run typecheck` does this, so that a first start need not wait for it.
  typescript: { ignoreBuildErrors: true },
};

export default function config(phase) {
  if (phase !== PHASE_DEVELOPMENT_SERVER) return { ...shared, output: 'export' };

  const api = `http://127.0.0.1:${process.env.REACHPLAN_API_PORT ?? 4000}`;
  return {
    ...shared,
    experimental: { agentUpgrade: false, proxyTimeout: 600_000, proxyClientMaxBodySize: '200mb' },
    rewrites: async () =>
      ['/graphql', '/files/:path*', '/auth/:path*'].map((source) => ({ source, destination: api + source })),
  };
}
