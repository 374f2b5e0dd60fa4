import { once } from 'node:events';
import { createServer } from 'node:http';
import Provider from 'oidc-provider';

/**
 * A real OpenID Connect provider on loopback, which signs in whoever `account` is without asking. Like Okta, it keeps the
 * email and the groups out of the ID token. `settings` are the variables that make Reachplan its client.
 */
export async function startProvider(name, publicUrl) {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const issuer = `http://127.0.0.1:${server.address().port}`;
  const secret = 'a secret~with+odd/characters=';
  const running = {
    account: { sub: 'nobody' },
    settings: {
      [`REACHPLAN_OIDC_${name}_ISSUER`]: issuer,
      [`REACHPLAN_OIDC_${name}_CLIENT_ID`]: 'reachplan',
      [`REACHPLAN_OIDC_${name}_CLIENT_SECRET`]: secret,
      [`REACHPLAN_OIDC_${name}_SCOPES`]: 'groups',
    },
    stop: () => (server.closeAllConnections(), once(server.close(), 'close')),
  };
  const provider = new Provider(issuer, {
    clients: [{ client_id: 'reachplan', client_secret: secret, redirect_uris: [`${publicUrl}/auth/callback`] }],
    pkce: { required: () => true },
    claims: { email: ['email', 'email_verified', 'xms_edov'], profile: ['name'], groups: ['groups', 'hasgroups'] },
    features: { devInteractions: { enabled: false } },
    cookies: { keys: ['for tests'] },
    ttl: Object.fromEntries(['AccessToken', 'Grant', 'IdToken', 'Interaction', 'Session'].map((kind) => [kind, 600])),
    findAccount: (_context, accountId) => ({ accountId, claims: () => running.account }),
  });
  const answer = provider.callback();
  server.on('request', async (request, response) => {
    if (!request.url.startsWith('/interaction/')) return answer(request, response);
    const accountId = running.account.sub;
    const grant = new provider.Grant({ accountId, clientId: 'reachplan' });
    grant.addOIDCScope('openid email profile groups');
    const result = { login: { accountId }, consent: { grantId: await grant.save() } };
    await provider.interactionFinished(request, response, result);
  });
  return running;
}
