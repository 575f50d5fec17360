export { createApp } from './app.js';
export type { Data, Formatter, Records } from './contract/data.js';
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
  OptionSpec,
  OptionSpecs,
  RawItem,
  RawValue,
  Rule,
  Source,
  Usage,
} from './contract/options.js';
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
export type { ProcessHandlers } from './intercept/destination.js';
export { type ProcessScope, scopeProcess } from './intercept/scope.js';
export { respond, stream } from './response/response.js';
export { readOption } from './stack/read-option.js';
