import type { ByteWriter } from '@rowcast/codec';
import { Char, isSpace, startsContainer, wordBytes } from './chars.js';
import type { Repair } from './repairs.js';
import { rewriteString } from './string-rewriter.js';

/** Why a value could not be rewritten. */
export type Fault = 'invalid' | 'truncated' | 'too-deep';

const jsonWord = /^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;
const otherWords = new Map<string, readonly [json: string, repair: Repair]>([
  ['True', ['true', 'python-literal']],
  ['False', ['false', 'python-literal']],
  ['None', ['null', 'python-literal']],
  ['NaN', ['"NaN"', 'non-finite-number']],
  ['nan', ['"NaN"', 'non-finite-number']],
  ['Infinity', ['"Infinity"', 'non-finite-number']],
  ['inf', ['"Infinity"', 'non-finite-number']],
  ['-Infinity', ['"-Infinity"', 'non-finite-number']],
  ['-inf', ['"-Infinity"', 'non-finite-number']],
]);

/**
 * Rewrites the objects and arrays of one record from the dialects of Python and JavaScript into JSON. It changes how
 * things are spelled, and never supplies a value, a quote or a bracket that is missing.
 */
export class ValueRewriter {
  at = 0;
  /** The closing brackets that are due. */
  private closers: number[] = [];
  /** The output's length after the last finished field of a row or the last finished row, and what is open there. */
  private finished = { length: 0, depth: 0 };
  private lastCommentEnd: number | undefined;

  constructor(
    private readonly text: Buffer,
    private readonly out: ByteWriter,
    private readonly repairs: Set<Repair>,
    private readonly maxDepth: number,
  ) {}

  /** Rewrites the object or array at `at`, and moves past it. */
  rewrite(): Fault | undefined {
    const { text, out } = this;
    const closers: number[] = (this.closers = []);
    const fieldDepth = text[this.at] === Char.OpenArray ? 2 : 1;
    this.finished = { length: 0, depth: 0 };
    for (;;) {
      const byte = text[this.at];
      let isFinished = false;
      if (startsContainer(byte)) {
        if (closers.length >= this.maxDepth) return 'too-deep';
        closers.push(byte === Char.OpenObject ? Char.CloseObject : Char.CloseArray);
        out.byte(byte);
        this.at++;
      } else {
        const fault = this.scalar();
        if (fault) return fault;
        isFinished = true;
      }

      for (let hasComma = false; ;) {
        this.skipSpace();
        const next = text[this.at];
        const closer = closers[closers.length - 1];
        // Unless something follows a number, it may have lost digits.
        const isCertain = next !== undefined || !isNumberEnd(out.bytes[out.position - 1]);
        const isRowPart = closers.length === 1 || (closers.length === fieldDepth && closer === Char.CloseObject);
        if (isFinished && isCertain && isRowPart)
          this.finished = { length: out.position - out.start, depth: closers.length };
        if (next === closer) {
          if (hasComma) this.repairs.add('trailing-comma');
          out.byte(closer);
          closers.pop();
          this.at++;
          if (closers.length === 0) return undefined;
          [isFinished, hasComma] = [true, false];
        } else if (isFinished && !hasComma) {
          if (next !== Char.Comma) return this.fault();
          this.at++;
          hasComma = true;
        } else {
          if (hasComma) out.byte(Char.Comma);
          const fault = closer === Char.CloseObject ? this.key() : undefined;
          if (fault) return fault;
          break;
        }
      }
    }
  }

  /** After the fault `truncated`, cuts the output back to its finished fields and closes it. False if there are none. */
  salvage(): boolean {
    const { out, finished } = this;
    if (finished.depth === 0) return false;
    out.position = out.start + finished.length;
    if (finished.depth === 2) out.byte(Char.CloseObject);
    out.byte(this.closers[0]);
    return true;
  }

  /** Moves past white space and comments. */
  skipSpace(): void {
    const { text } = this;
    for (;;) {
      while (isSpace(text[this.at])) this.at++;
      if (text[this.at] !== Char.Slash) return;
      if (text[this.at + 1] === Char.Slash) {
        while (this.at < text.length && text[this.at] !== Char.LineFeed && text[this.at] !== Char.Return) this.at++;
      } else {
        if (text[this.at + 1] !== Char.Star) return;
        // Looking once for the last end keeps a record full of unclosed comments from taking quadratic time.
        this.lastCommentEnd ??= text.lastIndexOf('*/');
        if (this.lastCommentEnd < this.at + 2) return;
        this.at = text.indexOf('*/', this.at + 2) + 2;
      }
      this.repairs.add('comment');
    }
  }

  private fault(): Fault {
    return this.at >= this.text.length ? 'truncated' : 'invalid';
  }

  private key(): Fault | undefined {
    const { text, out } = this;
    if (isQuote(text[this.at])) {
      const fault = this.string();
      if (fault) return fault;
    } else {
      const start = this.at;
      if (!wordBytes[text[start]] || !isBareKey(this.word())) return this.fault();
      this.repairs.add('bare-key');
      out.byte(Char.Quote);
      out.raw(text.subarray(start, this.at));
      out.byte(Char.Quote);
    }
    this.skipSpace();
    if (text[this.at] !== Char.Colon) return this.fault();
    out.byte(Char.Colon);
    this.at++;
    this.skipSpace();
    return undefined;
  }

  private scalar(): Fault | undefined {
    if (isQuote(this.text[this.at])) return this.string();
    const word = this.word();
    const [json, repair] = jsonWord.test(word) ? [word] : (otherWords.get(word) ?? []);
    if (json === undefined) return this.fault();
    if (repair) this.repairs.add(repair);
    this.out.text(json);
    return undefined;
  }

  private string(): Fault | undefined {
    const end = rewriteString(this.text, this.at, this.out, this.repairs);
    if (end < 0) return 'truncated';
    this.at = end;
    return undefined;
  }

  private word(): string {
    const { text, at: start } = this;
    while (this.at < text.length && wordBytes[text[this.at]] === 1) this.at++;
    return text.toString('utf8', start, this.at);
  }
}

function isQuote(byte: number): boolean {
  return byte === Char.Quote || byte === Char.Apostrophe;
}

function isNumberEnd(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** Typographic quotes or a no-break space would otherwise become part of the key, which then names no column. */
function isBareKey(word: string): boolean {
  return /^[\p{ID_Continue}$@.+-]+$/u.test(word);
}
