import { createClient } from 'graphql-ws';
import { onTestFinished } from 'vitest';
import WebSocket from 'ws';

/** Talks to a server as the holder of a token, or as nobody. */
export function clientFor(url, token?) {
  const headers = token ? { authorization: `Bearer ${token}` } : {};
  const request = (path, init = {}) => fetch(url + path, { ...init, headers: { ...headers, ...init.headers } });

  /** The whole response, errors and all. */
  async function send(query, variables?) {
    const body = JSON.stringify({ query, variables });
    return (
      await request('/graphql', { method: 'POST', headers: { 'content-type': 'application/json' }, body })
    ).json();
  }

  return {
    token,
    request,
    send,

    /** The value of the operation's first field. An error is thrown with its extensions, such as `code`. */
    async call(query, variables?) {
      const { data, errors } = await send(query, variables);
      if (errors) throw Object.assign(new Error(errors[0].message), errors[0].extensions);
      return Object.values(data)[0];
    },

    /** The error that the operation must give, with its extensions beside its message. */
    async refused(query, variables?) {
      const { errors } = await send(query, variables);
      if (!errors) throw new Error(`Expected an error from ${query}`);
      return { message: errors[0].message, ...errors[0].extensions };
    },

    /** An async iterator of results, on a socket that closes with the test. */
    subscribe(query, variables?) {
      const socket = createClient({
        url: `${url.replace('http', 'ws')}/graphql`,
        webSocketImpl: WebSocket,
        connectionParams: headers,
        retryAttempts: 0,
      });
      onTestFinished(() => Promise.resolve(socket.dispose()).catch(() => {}));
      return socket.iterate({ query, variables });
    },
  };
}
