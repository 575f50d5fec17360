// This builds the service. `conrack build` builds the tool.
export default { entry: ['service/demo.ts', 'service/serve.ts'], outDir: 'dist/service', format: 'esm', clean: true };
