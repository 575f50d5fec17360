import { jobs } from './jobs.js';

for (const row of jobs(Number(process.argv[2]))) console.log(JSON.stringify(row));
