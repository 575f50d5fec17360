import { AsyncLocalStorage } from 'node:async_hooks';
import { syncBuiltinESMExports } from 'node:module';

type Callable = (...args: unknown[]) => unknown;

/** What runs in place of a function. `real` calls the function with the same arguments. */
type Substitute = (args: unknown[], real: () => unknown) => unknown;

export interface Patches {
  /** Replaces a method, or a constructor, for the work alone. */
  readonly replace: (owner: object, name: string, substitute: Substitute) => void;
  /** Whether the work is what is running now. */
  readonly isInside: () => boolean;
}

/** Runs `work` with some globals replaced. The test runner, and tests that run meanwhile, still get the real ones. */
export async function withPatches<Value>(
  install: (patches: Patches) => void,
  work: () => Promise<Value>,
): Promise<Value> {
  const scope = new AsyncLocalStorage<true>();
  const isInside = (): boolean => scope.getStore() === true;
  const undo: (() => void)[] = [];

  const replace: Patches['replace'] = (owner, name, substitute) => {
    const original: unknown = Reflect.get(owner, name);
    if (typeof original !== 'function') return;
    const descriptor = Object.getOwnPropertyDescriptor(owner, name);
    const call: Substitute = (args, real) => (isInside() ? substitute(args, real) : real());
    const value = new Proxy(original as Callable, {
      apply: (target, self, args) => call(args, () => Reflect.apply(target, self, args)),
      construct: (target, args, newTarget) => call(args, () => Reflect.construct(target, args, newTarget)) as object,
    });
    Object.defineProperty(owner, name, { value, configurable: true, writable: true });
    undo.unshift(() => {
      if (descriptor) Object.defineProperty(owner, name, descriptor);
      else Reflect.deleteProperty(owner, name);
    });
  };

  try {
    install({ replace, isInside });
    syncBuiltinESMExports();
    return await scope.run(true, work);
  } finally {
    scope.disable();
    for (const restore of undo) restore();
    syncBuiltinESMExports();
  }
}
