// `keepNames` also names each function that kept its name. That takes 1% of a run, and breaks a function that is sent
// elsewhere as text, as to a Worker or a browser, where there is no `__name`.

const DECLARED = /^ *__name\((\w+), "\1"\);$/gm;
const CALL = '/* @__PURE__ */ __name(';
/** A function in a variable or property of its name: on one line, or up to the brace that is indented as that line is. */
const ASSIGNED =
  /^( *)((?:(?:const|let|var) (?=\w+ =)|(?=\w+:))(\w+)(?: =|:) )\/\* @__PURE__ \*\/ __name\((.*|.*\n(?:\1 .*\n)*\1\}), "\3"\)([;,]?)$/gm;

/** A lazy command, which may be one of thousands. It stands in the middle of a line. */
const LOAD = /(?<=\bload: )\/\* @__PURE__ \*\/ __name\((\(\) => import\("[^"\n]*"\)), "load"\)/g;
const blank = (length: number): string => ' '.repeat(length);
const withoutLoadNames = (code: string): string =>
  code.replace(LOAD, (call, value: string) => (blank(CALL.length) + value).padEnd(call.length));

function withoutAssigned(code: string): string {
  return code.replace(
    ASSIGNED,
    (_all, indent: string, head: string, _name, value: string, end: string) =>
      `${indent}${head}${blank(CALL.length)}${withoutAssigned(value)}${end}`,
  );
}

/** Removes the calls of `__name` that change nothing. All else keeps its line and column, for the source map. */
export const withoutIdleNames = (code: string): string => withoutAssigned(withoutLoadNames(code.replace(DECLARED, '')));
