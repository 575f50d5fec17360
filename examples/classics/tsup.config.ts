import { readdirSync } from 'node:fs';
import { bundle } from '../../scripts/bundle.js';

export default bundle(
  readdirSync('src').map((file) => `src/${file}`),
  { dts: false },
);
