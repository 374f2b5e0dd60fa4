import type { Configuration } from 'openid-client';
import { isLoopback } from './loopback.js';

export interface ProviderSettings {
  id: string;
  label: string;
  issuer: string;
  clientId: string;
  clientSecret: string;
  scopes: string[];
  groupsClaim: string;
  publicUrl: string;
}

/** What the browser keeps while it is away, so that only the answer to its own request is accepted. */
export interface Checks {
  state: string;
  nonce: string;
  verifier: string;
}

export type Claims = Record<string, unknown> & { iss: string; sub: string };

const TIMEOUT_SECONDS = 10;
const DISCOVERY_MS = 3600_000;

/** Loaded when it is first needed, which for most servers is never. */
const library = () => import('openid-client');

/** An OpenID Connect provider, by the code flow with PKCE. One that is down stops only those who sign in through it. */
export class Provider {
  readonly id: string;
  readonly label: string;
  private readonly redirectUri: string;
  private discovered?: { configuration: Configuration; at: number };

  constructor(readonly settings: ProviderSettings) {
    this.id = settings.id;
    this.label = settings.label;
    this.redirectUri = `${settings.publicUrl}/auth/callback`;
  }

  private async configuration(): Promise<Configuration> {
    if (this.discovered && Date.now() - this.discovered.at < DISCOVERY_MS) return this.discovered.configuration;
    const client = await library();
    const { issuer, clientId, clientSecret } = this.settings;
    const configuration = await client.discovery(
      new URL(issuer),
      clientId,
      undefined,
      // Providers disagree on how a secret is escaped in a header, so it goes in the body where that is offered.
      (server, ...request) => {
        const inBody = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
        return (inBody ? client.ClientSecretPost : client.ClientSecretBasic)(clientSecret)(server, ...request);
      },
      {
        timeout: TIMEOUT_SECONDS,
        execute: [client.enableNonRepudiationChecks, ...(isLoopback(issuer) ? [client.allowInsecureRequests] : [])],
      },
    );
    this.discovered = { configuration, at: Date.now() };
    return configuration;
  }

  /** Where to send the browser. */
  async begin(): Promise<{ url: URL; checks: Checks }> {
    const client = await library();
    const checks = {
      state: client.randomState(),
      nonce: client.randomNonce(),
      verifier: client.randomPKCECodeVerifier(),
    };
    const url = client.buildAuthorizationUrl(await this.configuration(), {
      redirect_uri: this.redirectUri,
      scope: this.settings.scopes.join(' '),
      state: checks.state,
      nonce: checks.nonce,
      code_challenge: await client.calculatePKCECodeChallenge(checks.verifier),
      code_challenge_method: 'S256',
    });
    return { url, checks };
  }

  /** Exchanges the code in the query string that the browser came back with. Throws unless every check holds. */
  async finish(search: string, { state, nonce, verifier }: Checks): Promise<Claims> {
    const client = await library();
    const configuration = await this.configuration();
    const tokens = await client.authorizationCodeGrant(configuration, new URL(this.redirectUri + search), {
      expectedState: state,
      expectedNonce: nonce,
      pkceCodeVerifier: verifier,
      idTokenExpected: true,
    });
    const claims = tokens.claims() as Claims;
    if (!configuration.serverMetadata().userinfo_endpoint) return claims;
    // Okta, as the standard allows, leaves email_verified and groups out of a token that comes with an access token.
    const more = await client.fetchUserInfo(configuration, tokens.access_token, claims.sub);
    // One address must not borrow the other's verification.
    const isOtherAddress = claims.email !== undefined && claims.email !== more.email;
    return { ...more, ...(isOtherAddress && { email_verified: undefined }), ...claims };
  }
}
