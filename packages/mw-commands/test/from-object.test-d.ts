import { commandsFrom } from '../src/index.js';

const shelf = { add: ({ title }: { readonly title: string }) => title };

commandsFrom(shelf, { add: { options: { title: { required: true } } } });
// @ts-expect-error the method needs a title, and this one may be absent
commandsFrom(shelf, { add: { options: { title: {} } } });
// @ts-expect-error there is no such method
commandsFrom(shelf, { remove: {} });
