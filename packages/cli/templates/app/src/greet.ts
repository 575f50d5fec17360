import { defineCommand } from '@conrack/standard';

export default defineCommand({
  options: {
    name: { positional: true, required: true, description: 'Who to greet' },
    times: { type: 'integer', short: 't', default: 1, min: 1, description: 'How many times' },
  },
  examples: ['__NAME__ greet Ada --times 2'],
  *run({ options }) {
    for (let done = 0; done < options.times; done++) yield `Hello ${options.name}`;
  },
});
