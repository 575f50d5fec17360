/** Whether `error` is `wanted`, or has it among its causes. */
export function stemsFrom(error: unknown, wanted: unknown): boolean {
  const chain = new Set([error]);
  for (const link of chain) {
    const { cause, errors } = Object(link);
    for (const inner of [cause, Array.isArray(errors) ? errors : []].flat()) chain.add(inner);
  }
  return chain.has(wanted);
}
