// An ordinary app. Nothing here knows that it will run in a browser.
import { decorate, style } from '@conrack/mw-decorate';
import { output, records } from '@conrack/mw-output';
import { createApp, defineCommand, standard } from '@conrack/standard';

const PLANETS = [
  { name: 'Mercury', moons: 0, gravity: 3.7, note: 'Small, cratered and nearest to the Sun' },
  { name: 'Venus', moons: 0, gravity: 8.9, note: 'Hot under its clouds' },
  { name: 'Earth', moons: 1, gravity: 9.8, note: 'Home' },
  { name: 'Mars', moons: 2, gravity: 3.7, note: 'Red with rust' },
];

const list = defineCommand({
  description: 'List the planets, with their moons and their gravity',
  use: [output(), decorate({ header: (request) => style(request).cyan('The inner planets') })],
  run: () => records(PLANETS),
});

const weigh = defineCommand({
  description: 'Say what a mass weighs on a planet',
  options: {
    planet: { positional: true, required: true, description: 'Where to weigh it' },
    mass: { type: 'number', default: 70, min: 0, description: 'In kilograms' },
  },
  run(request) {
    const { planet, mass } = request.options;
    const found = PLANETS.find(({ name }) => name.toLowerCase() === planet.toLowerCase());
    if (!found) throw new Error(`no scales on ${planet}`);
    const weight = `${Math.round(mass * found.gravity)} N`;
    return `${mass} kg weighs ${style(request).green(weight)} on ${found.name}`;
  },
});

export const app = createApp({
  name: 'planets',
  version: '1.0.0',
  description: 'Facts about the inner planets',
  use: [standard()],
  commands: { list, weigh },
});
