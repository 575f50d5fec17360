import { bundle, declarations } from '../../scripts/bundle.js';

const typed = ['src/index.ts', 'src/text.ts', 'src/files.ts', 'src/data.ts'];

export default bundle([...typed, 'src/browser.ts'], { dts: declarations(typed) });
