import { type RecordsSettings, records } from '@conrack/mw-output';
import { expectTypeOf } from 'vitest';

interface Job {
  id: number;
  started: Date;
  note?: string;
  owner: { name: string };
}
declare const jobs: Job[];

records(jobs, {
  columns: [
    'id',
    {
      field: 'id',
      show: (id, job) => expectTypeOf([id, job.owner.name] as const).toEqualTypeOf<readonly [number, string]>(),
    },
    { field: 'started', show: (started) => started.slice(0, 4) },
    { field: 'note', color: (note) => (note?.length ? 'red' : undefined) },
    { field: 'owner.name', show: (name) => name.toUpperCase() },
    // @ts-expect-error: no row has this field
    { field: 'nope', label: 'Nope' },
    // @ts-expect-error: no such unit
    { field: 'id', show: 'bytes' },
  ],
});

declare const untyped: unknown[];
declare const loose: Record<string, unknown>[];
declare const named: RecordsSettings;
records(untyped, { columns: [{ field: 'any', show: (value, row) => `${value} ${row.other}` }] });
records(loose, { columns: [{ field: 'any', show: (value, row) => `${value} ${row.other}` }] });
records(JSON.parse('[]'), { columns: [{ field: 'any', show: 'size' }] });
records(jobs, named);
