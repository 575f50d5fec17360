import { bundle, declarations, readable } from '../../scripts/bundle.js';

export default [
  ...bundle(['src/index.ts', 'src/bin.ts', 'src/build/trial/trial-reporter.ts', 'src/launcher/loader.ts'], {
    dts: declarations(['src/index.ts']),
  }),
  { ...readable, format: 'cjs', entry: ['src/launcher/launcher.ts'], silent: true },
];
