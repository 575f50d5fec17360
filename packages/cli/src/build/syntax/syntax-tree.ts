import { type Node, parseSync } from 'oxc-parser';
import { isReferenceIdentifier, ScopeTracker, type ScopeTrackerNode, walk } from 'oxc-walker';

/** Something that a module does which bundling could change. */
export interface Finding {
  readonly node: Node;
  /** Completes "The module …". */
  readonly does: string;
  /** Set where the build cannot keep it working. Completes `does` in a warning. */
  readonly warning?: string | undefined;
  /** A file or folder that the built folder needs for it. */
  readonly file?: string;
  /** A package that must be found by its name for it. */
  readonly specifier?: string;
  /** Code to put in place of a node. `copyOf` gives code for the `import.meta` of a file's copy. */
  readonly edit?: readonly [Node, (copyOf: (file: string) => string) => string];
}

/** Parsed code, with the parent of each node and the declaration of each variable. */
export class SyntaxTree {
  readonly parsed;
  readonly parents = new Map<Node, Node | null>();
  /** Each use of a variable. One that the code does not declare has null. */
  readonly references = new Map<Node, ScopeTrackerNode | null>();
  readonly file: string;
  readonly #uses = new Map<Node, Node[]>();

  constructor(file: string, source: string) {
    this.file = file;
    this.parsed = parseSync(file, source, { sourceType: 'unambiguous', preserveParens: false });
    // A variable may be used above its declaration, so the first walk only collects those.
    const scopeTracker = new ScopeTracker({ preserveExitedScopes: true });
    walk(this.parsed.program, { scopeTracker, enter: (node, parent) => void this.parents.set(node, parent) });
    scopeTracker.freeze();
    walk(this.parsed.program, {
      scopeTracker,
      enter: (node, parent) => {
        if (node.type !== 'Identifier' || !isReferenceIdentifier(node, parent)) return;
        const declared = scopeTracker.getDeclaration(node.name);
        this.references.set(node, declared);
        if (declared) this.#uses.set(declared.node, [...this.usesOf(declared.node), node]);
      },
    });
  }

  /** Whether this is a variable of one of these names that the code does not declare. */
  isGlobal(node: Node, ...names: string[]): boolean {
    return node.type === 'Identifier' && names.includes(node.name) && this.references.get(node) === null;
  }

  /** The uses of what a node declares. */
  usesOf(declaration: Node): Node[] {
    return this.#uses.get(declaration) ?? [];
  }

  /** The uses of the variable that a value is stored in, unless it is exported or given another value. */
  usesOfValue(value: Node): Node[] | undefined {
    const declarator = this.parents.get(value);
    if (declarator?.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier') return undefined;
    if (this.parents.get(this.parents.get(declarator) as Node)?.type === 'ExportNamedDeclaration') return undefined;
    const uses = this.usesOf(declarator.id);
    const assignments = uses
      .map((use) => this.parents.get(use))
      .filter((each) => each?.type === 'AssignmentExpression');
    return assignments.some(({ left }) => uses.includes(left)) ? undefined : uses;
  }

  /** `name`, where the code has `node.name`. */
  memberOf(node: Node): string | undefined {
    const parent = this.parents.get(node);
    return parent?.type === 'MemberExpression' && parent.object === node ? this.nameOf(parent) : undefined;
  }

  /** The arguments, where the node is called. */
  argumentsOf(node: Node): Node[] | undefined {
    const parent = this.parents.get(node);
    return parent && 'callee' in parent && parent.callee === node ? parent.arguments : undefined;
  }

  /** The name that a function has in its library: `join` for `path.join`, and for `j` after `import { join as j }`. */
  nameOf(node: Node): string | undefined {
    if (node.type === 'MemberExpression') return node.computed ? undefined : node.property.name;
    // TypeScript compiles a call of an import to `(0, library.name)()`.
    if (node.type === 'SequenceExpression') return this.nameOf(node.expressions.at(-1) as Node);
    const declared = this.references.get(node);
    if (node.type !== 'Identifier' || declared?.type === 'Function' || declared?.type === 'FunctionParam') return;
    return declared?.node.type === 'ImportSpecifier' ? this.nameOf(declared.node.imported) : node.name;
  }

  /** As much of the start of a string as is written out. */
  textOf(node: Node | null | undefined): { text: string; isWhole: boolean } {
    if (node?.type === 'Literal' && typeof node.value === 'string') return { text: node.value, isWhole: true };
    if (node?.type === 'TemplateLiteral') {
      return { text: node.quasis[0]?.value.cooked ?? '', isWhole: node.expressions.length === 0 };
    }
    if (node?.type !== 'BinaryExpression' || node.operator !== '+') return { text: '', isWhole: false };
    const [left, right] = [this.textOf(node.left), this.textOf(node.right)];
    return left.isWhole ? { ...right, text: left.text + right.text } : left;
  }
}
