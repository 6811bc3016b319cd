import { Char, isSpace, startsContainer, wordBytes } from './chars.js';
import type { Editor } from './editor.js';
import type { Repair } from './repairs.js';
import { rewriteString } from './string-rewriter.js';

/** Why a value could not be rewritten. */
export type Fault = 'invalid' | 'truncated' | 'too-deep';

const jsonWord = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const asciiKey = /[\w$@.+-]+/y;
/** Typographic quotes or a no-break space would otherwise become part of a key, which then names no column. */
const anyKey = /^[\p{ID_Continue}$@.+-]+$/u;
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
  private readonly text: Buffer;
  /** The text with one character for each byte. */
  private readonly latin1: string;
  private lastCommentEnd: number | undefined = undefined;
  /** The closing brackets that are due. */
  private readonly closers: number[] = [];
  /** The output's length after the last finished row or field of a row, and the brackets that would close it there. */
  private finishedLength = 0;
  private finishedEnding = '';

  constructor(
    private readonly editor: Editor,
    private readonly maxDepth: number,
  ) {
    this.text = editor.text;
    this.latin1 = editor.text.toString('latin1');
  }

  /** Rewrites the object or array at `start`, and moves past it. After a fault, only `salvage` may be called. */
  rewrite(start: number): Fault | undefined {
    const { text, closers, editor } = this;
    editor.dropUntil((this.at = start));
    this.finishedEnding = '';
    for (;;) {
      const byte = text[this.at];
      const opens = startsContainer(byte);
      if (opens) {
        if (closers.length >= this.maxDepth) return 'too-deep';
        closers.push(byte === Char.OpenObject ? Char.CloseObject : Char.CloseArray);
        this.at++;
      }
      const fault = (opens ? undefined : this.scalar()) ?? this.passToValue(!opens);
      if (fault) return fault;
      if (closers.length === 0) return void editor.keepUntil(this.at);
    }
  }

  /** After the fault `truncated`, cuts the output back to its finished fields and closes it. False if there are none. */
  salvage(): boolean {
    if (this.finishedEnding !== '') this.editor.cutBack(this.finishedLength, this.finishedEnding);
    return this.finishedEnding !== '';
  }

  /** Moves past white space and comments. */
  skipSpace(): void {
    const { text } = this;
    while (this.at < text.length) {
      const byte = text[this.at];
      if (isSpace(byte)) this.at++;
      else if (byte !== Char.Slash || !this.skipComment()) return;
    }
  }

  /** Goes on from a value or an opening bracket to the next value, or to the end of the outermost. */
  private passToValue(afterValue: boolean): Fault | undefined {
    const { text, closers, editor } = this;
    for (; closers.length > 0; afterValue = true) {
      const closer = closers[closers.length - 1];
      if (afterValue) this.markFinished();
      this.skipSpace();
      if (afterValue && text[this.at] === Char.Comma) {
        const comma = editor.lengthAt(this.at++);
        this.skipSpace();
        if (text[this.at] !== closer) return this.key(closer);
        editor.note('trailing-comma');
        editor.keepUntil(this.at);
        editor.blank(comma);
      } else if (text[this.at] !== closer) {
        return afterValue ? this.fault() : this.key(closer);
      }
      closers.pop();
      this.at++;
    }
    return undefined;
  }

  private markFinished(): void {
    const { text, closers, at } = this;
    // Unless something follows a number, it may have lost digits.
    if (at === text.length && /\d/.test(this.latin1[at - 1])) return;
    const inArray = closers[0] === Char.CloseArray;
    const isFieldOfElement = inArray && closers.length === 2 && closers[1] === Char.CloseObject;
    if (closers.length > 1 && !isFieldOfElement) return;
    this.finishedLength = this.editor.lengthAt(at);
    this.finishedEnding = isFieldOfElement ? '}]' : inArray ? ']' : '}';
  }

  private skipComment(): boolean {
    const { text, latin1, at: start } = this;
    let end = start + 2;
    if (text[start + 1] === Char.Slash) {
      while (end < text.length && text[end] !== Char.LineFeed && text[end] !== Char.Return) end++;
    } else {
      // Looking once for the last end keeps a record full of unclosed comments from taking quadratic time.
      if (text[start + 1] !== Char.Star || (this.lastCommentEnd ??= latin1.lastIndexOf('*/')) < end) return false;
      end = latin1.indexOf('*/', end) + 2;
    }
    this.editor.note('comment');
    if (this.closers.length > 0) this.editor.replace(start, end, '');
    this.at = end;
    return true;
  }

  private fault(): Fault {
    return this.at >= this.text.length ? 'truncated' : 'invalid';
  }

  /** Moves past the key and its colon, if the item is an object's. */
  private key(closer: number): Fault | undefined {
    if (closer !== Char.CloseObject) return undefined;
    const fault = isQuote(this.text[this.at]) ? this.string() : this.bareKey();
    if (fault) return fault;
    this.skipSpace();
    if (this.text[this.at] !== Char.Colon) return this.fault();
    this.at++;
    this.skipSpace();
    return undefined;
  }

  private bareKey(): Fault | undefined {
    const { editor, at: start } = this;
    if (!this.passWord(asciiKey) && !anyKey.test(this.text.toString('utf8', start, this.at))) return this.fault();
    editor.note('bare-key');
    editor.replace(start, start, '"');
    editor.replace(this.at, this.at, '"');
    return undefined;
  }

  private scalar(): Fault | undefined {
    const start = this.at;
    if (isQuote(this.text[start])) return this.string();
    if (this.passWord(jsonWord)) return undefined;
    const other = otherWords.get(this.latin1.slice(start, this.at));
    if (!other) return this.fault();
    this.editor.replace(start, this.at, other[0]);
    this.editor.note(other[1]);
    return undefined;
  }

  private string(): Fault | undefined {
    const end = rewriteString(this.editor, this.at);
    if (end < 0) return 'truncated';
    this.at = end;
    return undefined;
  }

  /** Moves past a word, and tells whether the sticky `pattern` matches all of it. */
  private passWord(pattern: RegExp): boolean {
    const { text } = this;
    pattern.lastIndex = this.at;
    const matchEnd = pattern.test(this.latin1) ? pattern.lastIndex : -1;
    let at = Math.max(this.at, matchEnd);
    while (at < text.length && wordBytes[text[at]] === 1) at++;
    this.at = at;
    return at === matchEnd;
  }
}

function isQuote(byte: number): boolean {
  return byte === Char.Quote || byte === Char.Apostrophe;
}
