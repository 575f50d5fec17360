export { createApp } from './kernel/app.js';
export type { Data, Formatter, Records } from './kernel/contract/data.js';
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
} from './kernel/contract/declarations.js';
export { defineCommand, defineMiddleware } from './kernel/contract/define.js';
export { ContractError, UsageError } from './kernel/contract/errors.js';
export type { HandlerFor, OptionValues } from './kernel/contract/infer.js';
export type {
  Candidate,
  CompleteContext,
  DeclaredOption,
  Input,
  OptionDeclaration,
  OptionSpec,
  OptionSpecs,
  RawItem,
  RawValue,
  Rule,
  Source,
  Usage,
} from './kernel/contract/options.js';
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
} from './kernel/contract/request.js';
export type { Chunk, CliResponse, Outcome, Reply, Result, Write, Writer, Writers } from './kernel/contract/response.js';
export type {
  Completions,
  Failure,
  Parsed,
  Router,
  Services,
  Spelling,
  Syntax,
  Token,
} from './kernel/contract/services.js';
export { respond, stream } from './kernel/response/response.js';
export { readOption } from './kernel/stack/read-option.js';
export type { ProcessHandlers } from './node/intercept/destination.js';
export { type ProcessScope, scopeProcess } from './node/intercept/scope.js';
