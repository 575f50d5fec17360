/** Whether `error` is `wanted`, or has it among its causes. */
export function stemsFrom(error: unknown, wanted: unknown): boolean {
  const chain = new Set([error]);
  // A set's loop also visits what is added on the way, but nothing twice, so causes may form a circle.
  for (const link of chain) {
    const { cause, errors } = Object(link);
    const aggregated = Array.isArray(errors) ? errors : [];
    for (const inner of [cause, aggregated].flat()) chain.add(inner);
  }
  return chain.has(wanted);
}
