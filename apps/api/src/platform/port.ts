import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, OperatorError, reasonOf } from './operator-error.js';

/** Long enough for a server that is shutting down to let go. */
const portWaitMs = 2000;

/** What to open in a browser on this machine. */
export function addressOf(host: string, port: number): string {
  const name = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
  return `http://${name.includes(':') ? `[${name}]` : name}:${port}`;
}

/** Listens for a moment, and returns the port that it was given: any free one, for port 0. */
export async function probePort(host: string, port: number): Promise<number> {
  const probe = createServer((socket) => socket.destroy()).listen(port, host);
  await once(probe, 'listening');
  const address = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return address.port;
}

/** Fails before anything else has been started. */
export async function requirePort(host: string, port: number): Promise<void> {
  for (const deadline = Date.now() + portWaitMs; ; await sleep(100)) {
    try {
      return void (await probePort(host, port));
    } catch (error) {
      if (codeOf(error) !== 'EADDRINUSE') {
        throw new OperatorError(`Cannot listen on ${host}, port ${port}: ${reasonOf(error)}. Check HOST and PORT.`);
      }
      if (Date.now() > deadline) {
        throw new OperatorError(
          `Port ${port} is already in use on ${host}. Stop what uses it, or set PORT to another.`,
        );
      }
    }
  }
}
