import { bundle } from '../../scripts/bundle.js';

export default bundle(['src/index.ts', 'src/text.ts', 'src/files.ts', 'src/data.ts']);
