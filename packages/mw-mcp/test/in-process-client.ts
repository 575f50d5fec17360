import { createApp } from '@conrack/core';
import { commands } from '@conrack/mw-commands';
import { help } from '@conrack/mw-help';
import { mcp } from '@conrack/mw-mcp';
import { options } from '@conrack/mw-options';
import { lint } from '@conrack/testing';

export const appOf = (settings, { use = [], ...definition }) =>
  createApp({
    name: 'tool',
    ...definition,
    use: [lint({ first: true }), mcp(settings), options(), commands(), help(), use, lint({ last: true })],
  });

const OPENING = {
  method: 'initialize',
  params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'test', version: '1' } },
};

/** Serves these requests in-process. The input stays open until each has its answer. */
export async function exchange(app, requests, { args = [], env = {} } = {}) {
  const answers = new Map();
  const notifications = [];
  let stderr = '';
  let onAll = () => {};
  const all = new Promise((done) => {
    onAll = done;
  });
  async function* stdin() {
    for (const [id, request] of [OPENING, ...requests].entries()) {
      yield `${JSON.stringify({ jsonrpc: '2.0', id, ...request })}\n`;
    }
    await all;
  }
  const notify = (text) => {
    stderr += text;
  };
  const response = await app.handle({ args: ['mcp', ...args], env, stdin: stdin(), host: { notify } });
  const { exitCode } = await response.pipe(({ stream, data }) => {
    if (stream === 'stderr') return notify(data);
    const { id, result, error, method, params } = JSON.parse(data);
    if (method) return void notifications.push({ method, params });
    if (answers.set(id, result ?? error).size > requests.length) onAll();
  });
  return {
    results: requests.map((_, index) => answers.get(index + 1)),
    opening: answers.get(0),
    notifications,
    stderr,
    exitCode,
  };
}

export const calling = (name, given = {}) => ({ method: 'tools/call', params: { name, arguments: given } });
export const callOnce = async (app, name, given = {}, init = {}) =>
  (await exchange(app, [calling(name, given)], init)).results[0];
export const listed = async (app, init = {}) =>
  (await exchange(app, [{ method: 'tools/list' }], init)).results[0].tools;
export const textsOf = ({ content }) => content.map(({ text }) => text);
