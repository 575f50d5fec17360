/** A middleware whose `run` is replaced by `run(request, next, real)`. */
export const around = (middleware, run) => ({
  ...middleware,
  run: (request, next) => run(request, next, middleware.run),
});

/** A middleware that also passes on what `change(changes, request)` gives. */
export const passing = (middleware, change) =>
  around(middleware, (request, next, real) =>
    real(request, (changes) => next({ ...changes, ...change(changes, request) })),
  );
