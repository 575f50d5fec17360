// A static import of these builds a module wrapper around each, which costs milliseconds on every run.
export const buffer = process.getBuiltinModule('node:buffer');
export const fs = process.getBuiltinModule('node:fs');
export const path = process.getBuiltinModule('node:path');
export const url = process.getBuiltinModule('node:url');
