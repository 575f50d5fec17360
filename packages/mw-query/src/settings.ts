import { checkSettings, type OptionDeclaration } from '@conrack/core';

/** What `query()` takes. The first four rename or describe the flag. */
export interface QuerySettings extends Pick<OptionDeclaration, 'long' | 'short' | 'description' | 'group'> {
  /** The most data that a query takes, in characters of JSON. 10 million by default. */
  readonly limit?: number;
}

export const settingMistakes = (settings: QuerySettings): string[] =>
  checkSettings('query()', settings, {
    long: 'string',
    short: 'string',
    description: 'string',
    group: 'string',
    limit: 'number',
  });
