import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';

/** Whether a request comes from our own pages, or from a script, which sends no origin. */
export function isOwnOrigin({ headers }: IncomingMessage, publicUrl: string | undefined): boolean {
  const { origin, host } = headers;
  // A browser sends no origin for an image or a link either, but it does say where those come from.
  if (origin === undefined) return !/^(cross|same)-site$/.test(headers['sec-fetch-site'] ?? '') || isLink(headers);
  if (publicUrl !== undefined && origin === new URL(publicUrl).origin) return true;
  // A page on another site cannot set this header, since no preflight request is ever allowed.
  return URL.canParse(origin) && [host, headers['x-forwarded-host']].includes(new URL(origin).host);
}

/** Someone following a link, say from an email to a download. The other site sees nothing of the answer. */
function isLink(headers: IncomingHttpHeaders): boolean {
  return headers['sec-fetch-mode'] === 'navigate' && headers['sec-fetch-dest'] === 'document';
}
