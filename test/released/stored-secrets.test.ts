import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { installTool } from './support/tool.js';

const env = { TOOL_STORE: '1' };

function toolWithSecrets() {
  const tool = installTool();
  tool.copy(fileURLToPath(new URL('stored-secrets', import.meta.url)), 'config/tool');
  const tokenOf = (profile) => tool.json(['send', `--profile=${profile}`], { env }).token;
  return { tool, tokens: () => ['', 'test', 'live'].map(tokenOf) };
}

test('each profile gets its own secret', () => {
  expect(toolWithSecrets().tokens()).toEqual(['hunter2', 'café "one"\ntwo', undefined]);
});

test('saving another keeps those', () => {
  const { tool, tokens } = toolWithSecrets();
  tool.run(['config', 'set', 'send.token', '--profile', 'live'], { env, input: 'new' });
  expect(tokens()).toEqual(['hunter2', 'café "one"\ntwo', 'new']);
});
