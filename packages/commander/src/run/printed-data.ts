import { type CliRequest, type Outcome, scopeProcess, type Writers } from '@conrack/core';

/**
 * Runs a command that has `returns`, for a caller who wants data. commander drops what an action returns, so the data is
 * the JSON that it prints. Any other text is passed on as it is.
 */
export async function printedData(
  { terminal }: CliRequest,
  run: () => Promise<number>,
  { write }: Writers,
): Promise<Outcome> {
  const printed: Buffer[] = [];
  let onExit = (_exitCode: number): void => {};
  const exited = new Promise<number>((done) => {
    onExit = done;
  });
  const scope = scopeProcess({
    write: (chunk) => (chunk.stream === 'stdout' ? void printed.push(Buffer.from(chunk.data)) : write(chunk)),
    terminal: { ...terminal, stdout: false, color: false },
    onExit,
  });
  const passOn = (): unknown => write({ stream: 'stdout', data: Buffer.concat(printed) });

  let exitCode: number;
  try {
    exitCode = await Promise.race([exited, scope.run(run)]);
  } catch (error) {
    scope.close();
    await passOn();
    throw error;
  }
  const askedFor = scope.close();
  exitCode ||= askedFor;
  try {
    return { exitCode, value: JSON.parse(Buffer.concat(printed).toString()) };
  } catch {
    await passOn();
    return { exitCode };
  }
}
