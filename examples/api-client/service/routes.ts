// What the service does. It keeps its apps in memory.
import { setTimeout as sleep } from 'node:timers/promises';
import type { App } from '../src/apps/app.js';

export interface Call {
  readonly method: string;
  readonly url: URL;
  readonly body: Record<string, unknown>;
}

export type Answer = readonly [status: number, body: object];

const PAGE_SIZE = 2;
const HOUR = 3_600_000;

function page(items: readonly object[], { pathname, searchParams }: URL): Answer {
  const start = Number(searchParams.get('from'));
  const end = start + PAGE_SIZE;
  return [200, { items: items.slice(start, end), next: end < items.length ? `${pathname}?from=${end}` : undefined }];
}

/** Makes the function that answers each call. A build and a release each take `delay` milliseconds. */
export function createRoutes(delay: number): (call: Call) => Promise<Answer> {
  const ago = (hours: number): string => new Date(Date.now() - hours * HOUR).toISOString();
  const first: App[] = [
    { name: 'web', state: 'up', region: 'eu', memory: 2 ** 27, deployed: ago(3) },
    { name: 'worker', state: 'down', region: 'eu', memory: 2 ** 31, deployed: ago(50) },
    { name: 'reports', state: 'up', region: 'us', memory: 2 ** 29, deployed: ago(1000) },
  ];
  const apps = new Map(first.map((app) => [app.name, { app, vars: {} }]));
  let builds = 0;

  function create({ name, region, memory }: Call['body']): Answer {
    if (apps.has(`${name}`)) return [409, { error: `there is already an app named '${name}'` }];
    const app = { name, state: 'down', region, memory, deployed: null } as App;
    apps.set(app.name, { app, vars: {} });
    return [201, app];
  }

  return async ({ method, url, body }) => {
    const [collection, name, part = ''] = url.pathname.split('/').slice(1).map(decodeURIComponent);
    if (collection === 'me') return [200, { user: 'ada' }];
    if (collection !== 'apps') return [404, { error: 'there is no such address' }];
    if (name === undefined)
      return method === 'POST'
        ? create(body)
        : page(
            [...apps.values()].map(({ app }) => app),
            url,
          );
    const stored = apps.get(name);
    if (!stored) return [404, { error: `there is no app named '${name}'` }];
    switch (`${method} /${part}`) {
      case 'GET /':
        return [200, stored.app];
      case 'DELETE /':
        apps.delete(name);
        return [200, {}];
      case 'POST /builds':
        return sleep(delay, [201, { build: ++builds }], { ref: false });
      case 'POST /releases':
        stored.app = { ...stored.app, state: 'up', deployed: ago(0) };
        return sleep(delay, [201, {}], { ref: false });
      case 'GET /vars':
        return page(
          Object.entries(stored.vars).map(([name, value]) => ({ name, value })),
          url,
        );
      case 'PATCH /vars':
        stored.vars = { ...stored.vars, ...body };
        return [200, {}];
      default:
        return [405, { error: `${method} is not allowed here` }];
    }
  };
}
