export default {
  entry: ['src/parser.ts', 'src/router.ts', 'src/help.ts', 'src/xml.ts'],
  format: 'esm',
  target: 'node20',
  clean: true,
};
