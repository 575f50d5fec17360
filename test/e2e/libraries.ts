/** Small uses of real libraries. Each is the body of a module whose `run` gives the same text wherever it is run. */
export const LIBRARIES = {
  figlet: {
    install: ['figlet@1'],
    code: `import figlet from 'figlet';
      const run = () => figlet.textSync('Hi', { font: 'Ghost' });`,
  },
  pino: {
    install: ['pino@9', 'pino-pretty@13'],
    code: `import pino from 'pino';
      const transport = { target: 'pino-pretty', options: { colorize: false } };
      const run = () => pino({ base: null, timestamp: false, transport }).info('logged');`,
  },
  ink: {
    install: ['ink@5', 'react@18'],
    code: `import { render, Text } from 'ink';
      import { createElement, useState } from 'react';
      const Count = () => createElement(Text, null, 'count ', useState(3)[0]);
      const run = () => render(createElement(Count)).unmount();`,
  },
  jsdom: {
    install: ['jsdom@26'],
    code: `import { JSDOM } from 'jsdom';
      const { window } = new JSDOM('<p>text</p>');
      const run = () => window.getComputedStyle(window.document.querySelector('p')).display;`,
  },
  sharp: {
    install: ['sharp@0'],
    code: `import sharp from 'sharp';
      const create = { width: 3, height: 2, channels: 3, background: 'red' };
      const run = async () => (await sharp(await sharp({ create }).png().toBuffer()).metadata()).format;`,
  },
  typescript: {
    install: ['typescript@5.9'],
    code: `import ts from 'typescript';
      const program = ts.createProgram([ts.getDefaultLibFilePath({})], { types: [] });
      const run = () => \`\${program.getSourceFiles().length} files, \${program.getGlobalDiagnostics().length} errors\`;`,
  },
  'sql.js': {
    install: ['sql.js@1'],
    code: `import start from 'sql.js';
      const run = async () => JSON.stringify(new (await start()).Database().exec('select 6 * 7'));`,
  },
  ws: {
    install: ['ws@8'],
    code: `import { once } from 'node:events';
      import { WebSocket, WebSocketServer } from 'ws';
      async function run() {
        const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
        server.on('connection', (peer) => { peer.send('hello'); peer.close(); server.close(); });
        await once(server, 'listening');
        return String(await once(new WebSocket(\`ws://127.0.0.1:\${server.address().port}\`), 'message'));
      }`,
  },
  chalk: {
    install: ['chalk@5'],
    isBundled: true,
    code: `import { Chalk } from 'chalk';
      const run = () => JSON.stringify(new Chalk({ level: 1 }).red('red'));`,
  },
  yaml: {
    install: ['yaml@2'],
    isBundled: true,
    code: `import { parse } from 'yaml';
      const run = () => JSON.stringify(parse('a: [1, 2]'));`,
  },
};
