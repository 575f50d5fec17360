import type { CliRequest } from '@conrack/core';

/** Whether the request is the process's own. */
export const isOnProcess = ({ standing }: CliRequest): boolean => !!standing?.().ownsProcess;

/** Whether the process was started for this app, and not for a test or another program that invokes it. */
export const isInOwnProcess = (request: CliRequest): boolean =>
  request.parent ? isInOwnProcess(request.parent) : isOnProcess(request);
