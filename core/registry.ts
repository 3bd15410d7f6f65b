import { UsageError } from "./errors.ts";
import { quoted, suggestion } from "./wording.ts";

/** What every algorithm, reader and writer has. */
export interface Named {
  readonly name: string;
  readonly description?: string;
}

/** Entries by name. Case and accents do not count, so `Borůvka` finds `boruvka`. */
export class Registry<Entry extends Named> {
  readonly #kind: string;
  readonly #entries = new Map<string, Entry>();

  constructor(kind: string, entries: Entry[]) {
    this.#kind = kind;
    for (const entry of entries) this.add(entry);
  }

  add(entry: Entry): void {
    const key = fold(entry.name);
    if (this.#entries.has(key)) {
      throw new UsageError(`the ${this.#kind} name ${quoted(entry.name)} is taken`);
    }
    this.#entries.set(key, entry);
  }

  get(name: string): Entry {
    const entry = this.#entries.get(fold(name));
    if (entry) return entry;
    const names = this.all().map((known) => known.name);
    const hint = suggestion(name, names) || `; choose from ${names.join(", ")}`;
    throw new UsageError(`unknown ${this.#kind} ${quoted(name)}${hint}`);
  }

  /** The entries in the order they were added. */
  all(): Entry[] {
    return [...this.#entries.values()];
  }
}

function fold(name: string): string {
  if (/^[a-z-]*$/.test(name)) return name;
  return name.normalize("NFD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
}
