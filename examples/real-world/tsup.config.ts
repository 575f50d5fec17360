import { bundle } from '../../scripts/bundle.js';

export default bundle(['src/vcs.ts', 'src/box.ts'], { dts: false });
