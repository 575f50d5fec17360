#!/usr/bin/env node
import app from './app.ts';

await app.main();
