// The service's HTTP API. Nothing here knows of conrack, but that an error may have a `hint`.

export interface Connection {
  readonly url: string;
  readonly token: string | undefined;
  readonly timeout: number;
  readonly profile?: string;
}

export interface Client {
  readonly call: <Answer>(method: string, path: readonly string[], body?: object) => Promise<Answer>;
  /** Every item of a list. A page is fetched only when its items are wanted. */
  readonly list: <Item>(path: readonly string[]) => AsyncGenerator<Item>;
}

function hintFor(status: number, profile: string | undefined): string | undefined {
  const cloud = profile ? `cloud --profile ${profile}` : 'cloud';
  if (status === 401) return `run '${cloud} auth login'`;
  return status === 404 ? `'${cloud} apps list' shows what there is` : undefined;
}

const failure = (message: string, hint: string | undefined): Error => Object.assign(new Error(message), { hint });

export function connect(
  { url, token, timeout, profile }: Connection,
  stop: AbortSignal,
  trace?: (line: string) => void,
): Client {
  async function send<Answer>(method: string, address: URL, body?: object): Promise<Answer> {
    trace?.(`${method} ${address}`);
    const late = AbortSignal.timeout(Math.ceil(timeout));
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    const init = { method, headers, body: body && JSON.stringify(body), signal: AbortSignal.any([stop, late]) };
    const [response, answer] = await fetch(address, init)
      .then(async (each) => [each, await each.json()] as const)
      .catch(() => {
        stop.throwIfAborted();
        if (late.aborted) throw failure('the service did not answer in time', 'allow more with --timeout');
        throw failure(`cannot reach the service at ${url}`, "check 'cloud config get url'");
      });
    if (!response.ok) throw failure((answer as { error: string }).error, hintFor(response.status, profile));
    return answer as Answer;
  }

  const addressOf = (path: readonly string[]): URL => new URL(path.map(encodeURIComponent).join('/'), url);

  return {
    call: (method, path, body) => send(method, addressOf(path), body),
    async *list<Item>(path: readonly string[]) {
      for (let address: URL | undefined = addressOf(path); address; ) {
        const { items, next }: { items: Item[]; next?: string } = await send('GET', address);
        yield* items;
        address = next ? new URL(next, url) : undefined;
      }
    },
  };
}
