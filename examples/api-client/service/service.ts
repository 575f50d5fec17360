import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { type Answer, createRoutes } from './routes.js';

/** The one token that the service takes. */
export const TOKEN = 'demo-token';

/** Starts the service on the loopback address, and by default on a free port. */
export async function startService({ port = 0, delay = 800 } = {}): Promise<{ url: string; close: () => void }> {
  const route = createRoutes(delay);

  async function answer(request: IncomingMessage): Promise<Answer> {
    const { method = 'GET', url = '/', headers } = request;
    if (headers.authorization !== `Bearer ${TOKEN}`) return [401, { error: 'the token is missing or wrong' }];
    return route({ method, url: new URL(url, 'http://service'), body: JSON.parse((await text(request)) || '{}') });
  }

  const server = createServer(async (request, response) => {
    const [status, body] = await answer(request).catch((): Answer => [400, { error: 'the request is malformed' }]);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  return { url, close: () => server.close().closeAllConnections() };
}
