export const PAGE_BYTES = 1 << 16;

/** Compiles one of the kernels, which are kept as base64 so that they need no permission to load. */
export function compileKernel(base64: string): WebAssembly.Module {
  return new WebAssembly.Module(Uint8Array.fromBase64?.(base64) ?? inOlderEngines(base64));
}

function inOlderEngines(base64: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}
