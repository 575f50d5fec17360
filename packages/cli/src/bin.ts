#!/usr/bin/env node
import { app } from './app.js';

await app.main();
// The app that was inspected may have left a timer or a connection open. All output has been flushed by now.
process.exit();
