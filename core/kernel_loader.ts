export const PAGE_BYTES = 1 << 16;

/** A kernel's functions, the numbers that it exports under upper-case names, and its memory. */
export type Kernel<Function extends string> =
  & Record<Function, (...args: number[]) => number>
  & Record<Uppercase<string>, number>
  & { memory: WebAssembly.Memory };

const compiled = new Map<string, WebAssembly.Module>();

/** Starts a kernel, and sets some of its variables. It is kept as base64, which needs no permission. */
export function loadKernel<Function extends string>(
  base64: string,
  imports: WebAssembly.Imports = {},
  variables: Record<string, number> = {},
): Kernel<Function> {
  if (!compiled.has(base64)) compiled.set(base64, new WebAssembly.Module(decoded(base64)));
  const { exports } = new WebAssembly.Instance(compiled.get(base64)!, imports);
  for (const name in variables) (exports[name] as WebAssembly.Global).value = variables[name];
  return Object.fromEntries(
    Object.entries(exports).map(([name, item]) => [name, "value" in item ? item.value : item]),
  ) as Kernel<Function>;
}

/** Makes a memory reach an address. Earlier views of one that is not shared are then of no use. */
export function growTo(memory: WebAssembly.Memory, end: number): void {
  memory.grow(Math.max(0, Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES)));
}

function decoded(base64: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.fromBase64?.(base64) ??
    Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}
