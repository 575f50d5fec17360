import { defineConfig } from 'tsup';

export default defineConfig({
  entry: ['src/terminal.ts'],
  // This picks core's `browser` export, which has no Node in it.
  platform: 'browser',
  // Unlike a module, a plain script also loads when the page is opened from a file.
  format: 'iife',
  minify: true,
  clean: true,
});
