import { isLoopback } from './loopback.js';

export interface MailSettings {
  smtpUrl: string;
  from: string;
  publicUrl: string;
}

export interface Letter {
  to: { name: string; address: string };
  subject: string;
  /** Plain text is all that is sent, so nothing that a user wrote can become markup. */
  paragraphs: string[];
}

const TIMEOUT_MS = 10_000;

const oneLine = (text: string): string => text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');

export async function sendLetter({ smtpUrl, from }: MailSettings, { to, subject, paragraphs }: Letter): Promise<void> {
  const { createTransport } = await import('nodemailer');
  // The operator can change any of these in the URL.
  const url = new URL(smtpUrl);
  const defaults = {
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: 3 * TIMEOUT_MS,
    requireTLS: !isLoopback(smtpUrl),
  };
  for (const [name, value] of Object.entries(defaults))
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  await createTransport(url.href).sendMail({
    from,
    to: { name: oneLine(to.name), address: to.address },
    subject: oneLine(subject),
    text: `${paragraphs.filter(Boolean).join('\n\n')}\n`,
    headers: { 'Auto-Submitted': 'auto-generated' },
  });
}

/** Whether this address or this message can never be sent. A refusal to let us in or to relay is for the operator to mend. */
export function isUndeliverable(error: unknown): boolean {
  const {
    code,
    command,
    responseCode,
    response = '',
  } = error as Partial<Record<'code' | 'command' | 'response', string>> & { responseCode?: number };
  if (responseCode === undefined) return code === 'EENVELOPE' && /recipient/i.test(String(error));
  if (responseCode < 500 || responseCode === 530) return false;
  return command === 'DATA' || (command === 'RCPT TO' && !/\b5\.7\.\d|relay/i.test(response));
}
