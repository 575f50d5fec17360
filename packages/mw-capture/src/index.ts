export { capture, capture as default } from './capture.js';
