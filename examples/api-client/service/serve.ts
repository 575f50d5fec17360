// Runs the service alone, on the port that is given or on 4000.
import { startService, TOKEN } from './service.js';

const { url } = await startService({ port: Number(process.argv[2] ?? 4000) });
console.log(`The service is at ${url} and takes the token ${TOKEN}`);
