import { defineCommand, size } from '@conrack/standard';
import { api } from '../api.js';
import { columns } from './app.js';

export default defineCommand({
  use: [api],
  options: {
    name: { positional: true, required: true, description: 'What to call it' },
    region: { choices: ['eu', 'us'], default: 'eu', description: 'Where it runs' },
    memory: { type: size, default: 2 ** 27, min: 2 ** 24, description: 'How much it may use' },
  },
  examples: ['cloud apps create shop --region us --memory 1GiB'],
  async run({ options: { name, region, memory }, data }) {
    return { value: await data.api.call('POST', ['apps'], { name, region, memory }), columns };
  },
});
