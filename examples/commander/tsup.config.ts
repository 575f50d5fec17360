import { bundle } from '../../scripts/bundle.js';

export default bundle(['src/units.ts'], { dts: false });
