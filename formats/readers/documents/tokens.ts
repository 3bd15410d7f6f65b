import { InputError } from "../../../core/errors.ts";
import { MAX_NESTING } from "../../../core/limits.ts";
import { quoted } from "../../../core/wording.ts";
import { CR, LF } from "../../text/ascii.ts";

/** Steps through the text of GML or DOT, and knows its line. Patterns must be sticky. */
export class Tokens {
  readonly text: string;
  position = 0;
  readonly #format: string;
  /** One stretch of white space, or one comment. */
  readonly #blank: RegExp;
  #line = 1;
  #counted = 0;

  constructor(text: string, format: string, blank: RegExp) {
    this.text = text;
    this.#format = format;
    this.#blank = blank;
    this.moveTo(0);
  }

  get line(): number {
    for (const { text } = this; this.#counted < this.position; this.#counted++) {
      const code = text.charCodeAt(this.#counted);
      if (code === LF || (code === CR && text.charCodeAt(this.#counted + 1) !== LF)) this.#line++;
    }
    return this.#line;
  }

  get isAtEnd(): boolean {
    return this.position === this.text.length;
  }

  /** Takes the next token, if it matches. */
  take(pattern: RegExp | string): string | undefined {
    const { text, position } = this;
    if (typeof pattern === "string") {
      if (!text.startsWith(pattern, position)) return undefined;
      this.moveTo(position + pattern.length);
      return pattern;
    }
    pattern.lastIndex = position;
    if (!pattern.test(text)) return undefined;
    const end = pattern.lastIndex;
    this.moveTo(end);
    return text.slice(position, end);
  }

  /** Moves on to a place, and past any blanks there. */
  moveTo(position: number): void {
    const blank = this.#blank;
    for (blank.lastIndex = position; blank.test(this.text);) position = blank.lastIndex;
    this.position = position;
  }

  checkDepth(depth: number): void {
    if (depth <= MAX_NESTING) return;
    throw new InputError(
      `the ${this.#format} nests deeper than the limit of ${MAX_NESTING}`,
      this.line,
    );
  }

  fail(expected: string): never {
    const found = /\S*/.exec(this.text.slice(this.position, this.position + 30))![0];
    const cause = this.isAtEnd
      ? "but it ends; the file may be cut short"
      : `found ${quoted(found)}`;
    throw new InputError(`invalid ${this.#format}: expected ${expected}, ${cause}`, this.line);
  }
}
