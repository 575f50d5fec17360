import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CHECKS } from '../src/check-middleware/settings.js';
import { forCheck, forLint } from './broken-middleware.js';

const page = (name) => readFileSync(new URL(`../../../docs/reference/${name}`, import.meta.url), 'utf8');
const sorted = (names) => [...new Set(names)].filter(Boolean).sort();

test('every numbered rule of the SPEC has a broken middleware that is caught, and no other rule is named', () => {
  const rules = [...page('spec.md').matchAll(/^\|\s*([A-Z]+\d+)\s*\|/gm)].map(([, rule]) => rule);
  const caught = [...forLint.map(([rule]) => rule), ...forCheck.map(([check]) => CHECKS[check])];
  expect(sorted(caught)).toEqual(sorted(rules));
});

test('every check has a broken middleware that fails it, and a row in the docs', () => {
  expect(sorted(forCheck.map(([check]) => check))).toEqual(sorted(Object.keys(CHECKS)));
  expect(Object.keys(CHECKS).filter((check) => !page('testing.md').includes(`| \`${check}\``))).toEqual([]);
});
