import type { TextType } from '@conrack/core';

/** Each unit's length in milliseconds, in the order that they are written. */
const UNITS = Object.entries({ d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 });

const EXAMPLES = 'such as 500ms, 1.5s or 1h30m';

/** Binary fractions make 1.1s a little over 1100 ms. */
const exact = (amount: number): number => Number(amount.toPrecision(15));

function read(text: string): number {
  // `m` must not take the start of `ms`.
  const parts = UNITS.map(([unit]) => String.raw`(?:(\d+(?:\.\d+)?|\.\d+) ?${unit}(?!s) ?)?`);
  const [, ...amounts] = new RegExp(`^${parts.join('')}$`).exec(text.trim()) ?? [];
  if (!amounts.some(Boolean)) throw new Error(`expected a duration with a unit, ${EXAMPLES}`);
  const total = exact(UNITS.reduce((sum, [, length], place) => sum + Number(amounts[place] ?? 0) * length, 0));
  if (total > Number.MAX_SAFE_INTEGER) throw new Error('it is too long to hold without rounding');
  return total;
}

function write(milliseconds: number): string {
  if (!Number.isFinite(milliseconds) || milliseconds < 0) return String(milliseconds);
  if (milliseconds < 1000) return milliseconds ? `${milliseconds}ms` : '0s';
  let rest = milliseconds;
  let text = '';
  for (const [unit, length] of UNITS.slice(0, -1)) {
    const amount = unit === 's' ? exact(rest / length) : Math.floor(rest / length);
    if (amount) text += amount + unit;
    rest %= length;
  }
  return text;
}

/** An option's `type` for a length of time, such as `500ms`, `1.5s` or `1h30m`. The value is in milliseconds. */
export const duration: TextType<number> = Object.assign(read, {
  write,
  valueName: 'duration',
  description: `A duration with a unit, ${EXAMPLES}.`,
});
