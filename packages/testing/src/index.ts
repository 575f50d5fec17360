export { checkMiddleware } from './check-middleware/check-middleware.js';
export type { CheckName, CheckSettings } from './check-middleware/settings.js';
export {
  checkFormatter,
  checkParser,
  checkRouter,
  type FormatterCheckSettings,
  type PartCheckSettings,
} from './check-parts/check-parts.js';
export { type FakeTerminal, type FakeTerminalSettings, fakeTerminal } from './fake-terminal/fake-terminal.js';
export type { KeyName } from './fake-terminal/keys.js';
export { type LintSettings, lint } from './lint/lint.js';
