import { ContractError } from './errors.js';
import type { CliResponse } from './response.js';

// A brand under `Symbol.for` is the same in every installed copy of core.
export const BRAND = Symbol.for('conrack.response');

export const isResponse = (reply: unknown): reply is CliResponse =>
  typeof reply === 'object' && reply !== null && BRAND in reply;

export function checkExitCode(exitCode: number): number {
  // The system keeps only the low byte, so 256 would pass for success.
  if (!Number.isInteger(exitCode) || exitCode < 0 || exitCode > 255) {
    throw new ContractError(`exit code ${exitCode}: use a whole number from 0 to 255`);
  }
  return exitCode;
}
