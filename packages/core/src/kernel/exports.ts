// What `@conrack/core` exports on every runtime. Each entry adds those that depend on its runtime.

export { checkSettings } from './contract/check-fields.js';
export type { Column, Data, Formatter, Records, Shape } from './contract/data.js';
export type {
  Anchor,
  App,
  Command,
  Commands,
  CommandView,
  Example,
  Explanation,
  Handler,
  Middleware,
  MiddlewareFunction,
  Use,
} from './contract/declarations.js';
export { defineCommand, defineMiddleware } from './contract/define.js';
export { ContractError, UsageError } from './contract/errors.js';
export type { HandlerFor, OptionValues } from './contract/infer.js';
export type {
  Candidate,
  CompleteContext,
  DeclaredOption,
  Input,
  OptionDeclaration,
  OptionFields,
  OptionSpec,
  OptionSpecs,
  RawItem,
  RawValue,
  Rule,
  Source,
  TextType,
  Usage,
} from './contract/options.js';
export type { ProcessHandlers, ProcessScope } from './contract/process.js';
export type {
  CliRequest,
  DispatchInit,
  Env,
  HandleInit,
  Host,
  InvokeInit,
  Issue,
  IssueCode,
  Next,
  RawTerminal,
  RequestChanges,
  Terminal,
} from './contract/request.js';
export type { Chunk, CliResponse, Outcome, Reply, Result, Write, Writer, Writers } from './contract/response.js';
export type { Completions, Failure, Parsed, Router, Services, Spelling, Syntax, Token } from './contract/services.js';
export { askedFormat, isForMachine } from './cooperation/asked-format.js';
export { defineFormatter } from './cooperation/define-formatter.js';
export { counterpartOf, inputsFor } from './cooperation/inherit.js';
export { perRequest } from './cooperation/per-request.js';
export { findInput, readOption, spellOption } from './cooperation/read-option.js';
export { keepExitCode } from './response/closed-pipe.js';
export { respond } from './response/response.js';
export { stream } from './response/stream.js';
export { findCommand } from './stack/find-command.js';
