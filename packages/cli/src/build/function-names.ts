// `keepNames` also names each function that kept its name. That takes 1% of a run, and breaks a function that is sent
// elsewhere as text, as to a Worker or a browser, where there is no `__name`.

const DECLARED = /^ *__name\((\w+), "\1"\);$/gm;
const CALL = '/* @__PURE__ */ __name(';
/** A function in a variable of its name: on one line, or up to the brace that is indented as the first line is. */
const ASSIGNED = /^( *)((?:const|let|var) (\w+) = )\/\* @__PURE__ \*\/ __name\((.*|.*\n(?:\1 .*\n)*\1\}), "\3"\);$/gm;

function withoutAssigned(code: string): string {
  return code.replace(
    ASSIGNED,
    (_all, indent: string, head: string, _name, value: string) =>
      `${indent}${head}${' '.repeat(CALL.length)}${withoutAssigned(value)};`,
  );
}

/** Removes the calls of `__name` that change nothing. All else keeps its line and column, for the source map. */
export const withoutIdleNames = (code: string): string => withoutAssigned(code.replace(DECLARED, ''));
