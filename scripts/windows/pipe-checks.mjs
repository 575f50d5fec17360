// The checks that need no console. They run on Windows Node, so that their programs get Windows' own pipes.
import './demo-checks.mjs';
import './tool-checks.mjs';
import './checkout-checks.mjs';
