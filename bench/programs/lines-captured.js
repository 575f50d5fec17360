import { createApp } from '@conrack/core';
import { capture } from '@conrack/mw-capture';

function run({ args: [count] }) {
  for (let at = 0; at < Number(count); at++) console.log(`line ${at}`.toUpperCase());
}

await createApp({ name: 'tool', use: [capture()], run }).main();
