export const fs = process.getBuiltinModule('node:fs');
export const path = process.getBuiltinModule('node:path');
export const url = process.getBuiltinModule('node:url');
export const vm = process.getBuiltinModule('node:vm');
