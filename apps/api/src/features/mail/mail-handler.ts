import { isUndeliverable, type Letter, type MailSettings, sendLetter } from '../../platform/mailer.js';
import { MAIL_HANDLER, type Occasion, type QueuedMail, queueMail } from '../../platform/queue/outbox.js';
import type { Db } from '../../platform/database/db.js';
import { reasonOf } from '../../platform/operator-error.js';
import type { JobHandler } from '../../platform/queue/run-queue.js';
import type { Services } from '../../platform/services.js';
import { writeInvitation, writeReset } from './link-letters.js';
import { writeNotice } from './notices.js';

/** Null when there is no longer anything to say, or nobody who wants to hear it. */
function write(db: Db, site: string, occasion: Occasion): Promise<(Letter & { discard?(): Promise<unknown> }) | null> {
  if (occasion.kind === 'INVITATION') return writeInvitation(db, site, occasion.linkId);
  if (occasion.kind === 'FORGOTTEN_PASSWORD') return writeReset(db, site, occasion.email);
  return writeNotice(db, site, occasion);
}

/** It queues a failed email again itself, since the queue's own retries grow to hours apart and then end. */
export function mailHandler({ db, log }: Services, settings: MailSettings): JobHandler {
  return {
    name: MAIL_HANDLER,
    async run(payload) {
      const { occasion, failures } = payload as QueuedMail;
      const letter = await write(db, settings.publicUrl, occasion);
      if (!letter) return;
      try {
        await sendLetter(settings, letter);
      } catch (error) {
        await letter.discard?.();
        const about = { kind: occasion.kind, failures: failures + 1, reason: reasonOf(error) };
        if (isUndeliverable(error)) return log.warn(about, 'An email was refused for good');
        log.warn(about, 'An email could not be sent, and will be tried again');
        await queueMail(db, occasion, failures + 1);
      }
    },
  };
}
