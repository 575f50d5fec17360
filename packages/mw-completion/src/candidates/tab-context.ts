import type { CliRequest, Syntax } from '@conrack/core';
import type { CurrentCommand } from '../position/current-command.js';
import type { NextWord } from '../position/next-word.js';
import type { CompletionSettings } from '../settings.js';

/** What is known of one press of Tab, in a command whose words a parser reads. */
export interface TabContext extends CurrentCommand, NextWord {
  readonly syntax: Syntax;
  readonly request: CliRequest;
  readonly settings: CompletionSettings;
}
