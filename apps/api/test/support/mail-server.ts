import { once } from 'node:events';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';
import { expect } from 'vitest';
import { probePort } from '../../dist/platform/port.js';

/** A real SMTP server on loopback that wants a password. It can be stopped and started again, and knows no "unknown-" address. */
export async function startMailServer() {
  const port = await probePort('127.0.0.1', 0);
  const received = [];
  let server;
  const running = {
    settings: {
      REACHPLAN_SMTP_URL: `smtp://plans:p%40ss@127.0.0.1:${port}`,
      REACHPLAN_MAIL_FROM: 'Reachplan <plans@example.com>',
    },
    to: (address) => received.filter(({ recipients }) => recipients.includes(address)),
    /** Waits for the address's next email, and takes it. */
    async next(address) {
      await expect.poll(() => running.to(address).length, { timeout: 60_000 }).toBeGreaterThan(0);
      return received.splice(received.indexOf(running.to(address)[0]), 1)[0];
    },
    async start() {
      server = new SMTPServer({
        disabledCommands: ['STARTTLS'],
        allowInsecureAuth: true,
        disableReverseLookup: true,
        closeTimeout: 100,
        onAuth: ({ password }, _session, done) =>
          password === 'p@ss' ? done(null, { user: 1 }) : done(new Error('No')),
        onRcptTo: ({ address }, _session, done) =>
          done(address.startsWith('unknown-') ? Object.assign(new Error('No such user'), { responseCode: 550 }) : null),
        async onData(stream, { envelope }, done) {
          const mail = await PostalMime.parse(Buffer.concat(await stream.toArray()));
          received.push({ ...mail, recipients: envelope.rcptTo.map(({ address }) => address) });
          done();
        },
      });
      await once(server.listen(port, '127.0.0.1'), 'listening');
    },
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
  await running.start();
  return running;
}
