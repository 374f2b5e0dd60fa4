import { isLoopback } from '../platform/loopback.js';
import type { MailSettings } from '../platform/mailer.js';
import { OperatorError } from '../platform/operator-error.js';
import type { ProviderSettings } from '../platform/provider.js';

export type Environment = Record<string, string | undefined>;

const PROVIDER_VARIABLE = /^REACHPLAN_OIDC_([A-Z0-9_]+?)_(ISSUER|CLIENT_ID|CLIENT_SECRET|LABEL|SCOPES|GROUPS_CLAIM)$/;
const SENDER = /^([^<>\r\n]*<[^\s@<>]+@[^\s@<>]+>|[^\s@<>]+@[^\s@<>]+)$/;

/** Links and redirects take their host from this alone, since a request can name any. */
function requirePublicUrl(publicUrl: string | undefined, forWhat: string): string {
  if (publicUrl) return publicUrl;
  throw new OperatorError(`${forWhat} needs REACHPLAN_PUBLIC_URL, the address at which people open Reachplan.`);
}

export function readProviders(environment: Environment, publicUrl: string | undefined): ProviderSettings[] {
  const variables = Object.keys(environment).filter((name) => name.startsWith('REACHPLAN_OIDC_') && environment[name]);
  const names = variables.sort().map((variable) => {
    const name = PROVIDER_VARIABLE.exec(variable)?.[1];
    if (name) return name;
    throw new OperatorError(`${variable} is not a setting. A provider's look like REACHPLAN_OIDC_OKTA_ISSUER.`);
  });
  return [...new Set(names)].map((name) => {
    const text = (part: string): string | undefined =>
      environment[`REACHPLAN_OIDC_${name}_${part}`]?.trim() || undefined;
    const required = (part: string): string => {
      const value = text(part);
      if (value === undefined) throw new OperatorError(`REACHPLAN_OIDC_${name}_${part} must be set too.`);
      return value;
    };
    const issuer = required('ISSUER');
    const protocol = URL.parse(issuer)?.protocol;
    if (protocol !== 'https:' && !(protocol === 'http:' && isLoopback(issuer)))
      throw new OperatorError(`REACHPLAN_OIDC_${name}_ISSUER must look like https://id.example.com.`);
    return {
      id: name.toLowerCase(),
      label: text('LABEL') ?? name[0] + name.slice(1).toLowerCase().replaceAll('_', ' '),
      issuer,
      clientId: required('CLIENT_ID'),
      clientSecret: required('CLIENT_SECRET'),
      scopes: [...new Set(['openid', 'email', 'profile', ...(text('SCOPES')?.split(/[\s,]+/) ?? [])])],
      groupsClaim: text('GROUPS_CLAIM') ?? 'groups',
      publicUrl: requirePublicUrl(publicUrl, 'Single sign-on'),
    };
  });
}

export function readMail(environment: Environment, publicUrl: string | undefined): MailSettings | undefined {
  const smtpUrl = environment.REACHPLAN_SMTP_URL?.trim();
  if (!smtpUrl) return undefined;
  if (!/^smtps?:$/.test(URL.parse(smtpUrl)?.protocol ?? ''))
    throw new OperatorError('REACHPLAN_SMTP_URL must look like smtp://user:password@mail.example.com:587.');
  const from = environment.REACHPLAN_MAIL_FROM?.trim() ?? '';
  if (!SENDER.test(from)) throw new OperatorError('REACHPLAN_MAIL_FROM must look like Reachplan <plans@example.com>.');
  return { smtpUrl, from, publicUrl: requirePublicUrl(publicUrl, 'Email') };
}
