// The program as it was on commander. Only the action of `list` has gone.
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { METRES } from './lengths.js';

function parseNumber(text: string): number {
  if (!text.trim() || Number.isNaN(Number(text))) throw new InvalidArgumentError('Not a number.');
  return Number(text);
}

export function makeProgram(): Command {
  const units = Object.keys(METRES);
  const program = new Command('units').description('Convert lengths').version('1.0.0');
  program.option('-d, --digits <count>', 'significant digits', parseNumber, 4);

  program
    .command('convert')
    .description('Convert a length')
    .argument('<amount>', 'how many', parseNumber)
    .addArgument(new Argument('<unit>', 'of what').choices(units))
    .addOption(new Option('-t, --to <unit>', 'the unit of the result').choices(units).makeOptionMandatory())
    .action((amount: number, unit: string, { to }: { to: string }) => {
      const result = (amount * Number(METRES[unit])) / Number(METRES[to]);
      console.log(`${Number(result.toPrecision(program.opts().digits))} ${to}`);
    });

  // This line stays, so that commander's help goes on listing the command.
  program.command('list').description('List the units');
  return program;
}
