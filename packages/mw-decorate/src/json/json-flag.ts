import type { CliRequest, DeclaredOption } from '@conrack/core';

const ON_WORDS = /^(true|yes|on|1)$/i;

/** What was given for an option, unconverted: by the first layer that sets it or, before any scan, by its last flag. */
function rawValueOf(option: DeclaredOption, { command, inputs, args, services }: CliRequest): unknown {
  if (inputs.length) return inputs.find(({ values }) => values[option.id] !== undefined)?.values[option.id];
  let lastValue: unknown;
  services.syntax?.read(command, args, (token) => {
    if (token.kind === 'option' && token.option === option) lastValue = token.value;
  });
  return lastValue;
}

/** Whether `--json` is on. It reads the unbound input, since an error may come before or in place of the binding. */
export function wantsJson(request: CliRequest): boolean {
  const option = request.command.declared.find(({ owner, key }) => owner?.name === 'json' && key === 'json');
  return option !== undefined && ON_WORDS.test(String(rawValueOf(option, request)));
}
