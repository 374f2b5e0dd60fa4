import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { connect } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './scratch.ts';

function newCertificate() {
  const folder = scratchFolder();
  const options = '-x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=127.0.0.1 -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', `req ${options} -keyout key -out cert`.split(' '), { cwd: folder, stdio: 'pipe' });
  return { key: readFileSync(join(folder, 'key')), cert: readFileSync(join(folder, 'cert')) };
}

/** The headers that the nginx example in docs/operations.md sends on. */
const forwarded = ({ headers, socket }) => ({
  ...headers,
  'x-forwarded-for': [headers['x-forwarded-for'], socket.remoteAddress].filter(Boolean).join(', '),
  'x-forwarded-proto': 'https',
});

/** Ends TLS on loopback, and passes requests and sockets on to `port` there, until the test ends. */
export async function startTlsProxy(port) {
  const certificate = newCertificate();
  const target = { host: '127.0.0.1', port };
  const ignore = () => {};
  const proxy = https.createServer(certificate, (request, response) => {
    const options = { ...target, method: request.method, path: request.url, headers: forwarded(request) };
    const onward = http.request(options, (answer) =>
      pipeline(answer, response.writeHead(answer.statusCode, answer.headers), ignore),
    );
    pipeline(request, onward, ignore);
  });
  proxy.on('upgrade', (request, socket) => {
    const lines = Object.entries(forwarded(request)).map(([name, value]) => `${name}: ${value}`);
    const onward = connect(target);
    onward.write([`GET ${request.url} HTTP/1.1`, ...lines, '', ''].join('\r\n'));
    pipeline(socket, onward, socket, ignore);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close().closeAllConnections());
  return { url: `https://127.0.0.1:${proxy.address().port}`, ca: certificate.cert };
}
