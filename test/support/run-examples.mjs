// Runs the steps in steps.json, and writes what each line printed to shown.json.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';

const steps = JSON.parse(fs.readFileSync('steps.json', 'utf8'));
const compiled = (module) => module.replace(/\.ts$/, '.js');
const isTyped = (name) => steps.some(({ line }) => line?.split(' ').includes(name));
const apps = new Map();
const pageEnv = {};
let program;

async function load(module) {
  const name = module.replace(/\.ts$/, '');
  // `tool.ts` is a program if it calls main() and the page types `tool`.
  if (isTyped(name) && fs.readFileSync(module, 'utf8').includes('.main()')) program = name;
  else if (fs.readFileSync(module, 'utf8').includes("from 'node:test'")) {
    const { status, stdout } = spawnSync(process.execPath, [compiled(module)], { encoding: 'utf8' });
    if (status !== 0) throw new Error(stdout);
  } else {
    const { default: app, env } = await import(pathToFileURL(compiled(module)).href);
    Object.assign(pageEnv, env);
    if (app?.invoke) apps.set(app.name, app);
  }
}

/** A line that ends in `<Tab>` shows what the shell would offer. */
function runInShell(line) {
  const [typed, afterTab] = line.split('<Tab>');
  const command =
    afterTab === undefined ? line : `${program} --conrack-complete fish | tr '\\0' '\\n' | cut -f 2 | xargs`;
  const script = `${program}() { "$0" ${program}.js "$@"; }; ${command} 2>&1`;
  const env = { ...process.env, CONRACK_COMPLETE_LINE: typed };
  return spawnSync('sh', ['-c', script, process.execPath], { env, encoding: 'utf8' }).stdout;
}

async function runInApp({ name, args, env }) {
  if (!apps.has(name)) return `no app on this page is named ${name}`;
  let text = '';
  const notify = (data) => {
    text += data;
  };
  const response = await apps
    .get(name)
    .handle({ args, env: { ...pageEnv, ...env }, cwd: process.cwd(), host: { notify } });
  await response.pipe(({ data }) => notify(Buffer.from(data).toString()));
  return text;
}

const shown = [];
for (const step of steps) {
  if (step.module) await load(step.module);
  else shown.push((program && !apps.has(step.name) ? runInShell(step.line) : await runInApp(step)).trimEnd());
}
fs.writeFileSync('shown.json', JSON.stringify(shown));
// A page may have started a server.
process.exit(0);
