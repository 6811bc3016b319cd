import { Failure } from '@rowcast/codec';
import type { CsvOptions } from '../options.js';

type Separator = '.' | ',';

/** What a number's text means under each decimal separator, in plain spelling. Undefined where it is no number. */
export type Meanings = Readonly<Record<Separator, string | undefined>>;

function numberPattern(point: string, groupMarks: string): RegExp {
  // Groups have three digits, or two before the last as in India.
  const grouped = String.raw`[1-9]\d{0,2}([${groupMarks}])(?:\d{3}\3){0,12}\d{3}|[1-9]\d?([${groupMarks}])(?:\d\d\4){1,12}\d{3}`;
  return new RegExp(String.raw`^([+-]?)(${grouped}|\d+|(?=[${point}]\d))(?:[${point}](\d+))?([eE][+-]?\d+)?$`);
}

const otherGroupMarks = " \u00a0\u202f\u2009'\u2019";
const patterns = { '.': numberPattern('.', `,${otherGroupMarks}`), ',': numberPattern(',', `.${otherGroupMarks}`) };

function meaningWith(separator: Separator, text: string): string | undefined {
  const match = patterns[separator].exec(text);
  if (!match) return undefined;
  const [, sign, whole, , , fraction, exponent = ''] = match;
  if (exponent && /\D/.test(whole)) return undefined;
  return `${sign}${whole.replace(/\D/g, '')}${fraction === undefined ? '' : `.${fraction}`}${exponent}`;
}

/** Accountants write a negative as `(12.50)`, and SAP and COBOL programs as `12.50-`. */
function withLeadingMinus(text: string): string {
  const isBracketed = text.startsWith('(') && text.endsWith(')');
  if (!isBracketed && !text.endsWith('-')) return text;
  const unsigned = text.slice(isBracketed ? 1 : 0, -1).trim();
  return /[eE]/.test(unsigned) ? text : `-${unsigned}`;
}

export function meaningsOf(text: string): Meanings {
  // Word processors put in a true minus sign, and East Asian keyboards give full-width digits.
  const trimmed = text
    .trim()
    .replaceAll('\u2212', '-')
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'));
  const signed = withLeadingMinus(trimmed);
  return { '.': meaningWith('.', signed), ',': meaningWith(',', signed) };
}

/**
 * Whether inference may take the text for a number with separators. Plain spaces between digits are as likely to be in
 * a telephone number, unless a fraction follows.
 */
export function isPunctuatedNumber(text: string): boolean {
  return /^\s*-?(?:[\d.,\u00a0\u202f']{1,80}(?:[eE][+-]\d+)?|[\d ]{1,80}[.,]\d+)\s*$/.test(text);
}

/** The separator that a number proves, by having a meaning under that one only. */
export function separatorShown(meanings: Meanings): Separator | undefined {
  if ((meanings['.'] === undefined) === (meanings[','] === undefined)) return undefined;
  return meanings['.'] === undefined ? ',' : '.';
}

function isAmbiguous(meanings: Meanings): boolean {
  return meanings['.'] !== meanings[','] && separatorShown(meanings) === undefined;
}

const fix = `Set 'decimal-separator' to "." or ",".`;

/**
 * Reads numbers with decimal commas and thousands separators. Most have one meaning. `1,234` and `1.234` have two,
 * and are settled by the option, or by what the other numbers in their file show.
 */
export class NumberStyle {
  /** Whether `1.234` is known to be what it is in plain spelling, so that a shortcut may read it. */
  plainPoints = false;
  /** `assumed`: `1.234` has been read with a decimal point, without proof. `mixed`: both separators were shown. */
  private known: Separator | 'nothing' | 'assumed' | 'mixed' = 'nothing';
  private readonly declared: boolean;
  private readonly inferred: boolean;
  private readonly refusesPoints: boolean;
  private readonly commaDelimited: boolean;
  private lookedAhead = false;

  /** Only a style that `learns` is shown numbers. Messages stand alone, so theirs does not. */
  constructor(
    options: CsvOptions,
    delimiter: string,
    private readonly learns: boolean,
  ) {
    // Spreadsheets write semicolons where the comma is the decimal separator.
    const detectedSemicolon = delimiter === ';' && options['field-delimiter'] === undefined;
    this.refusesPoints = (options['ambiguous-numbers'] ?? (detectedSemicolon ? 'fail' : 'point')) === 'fail';
    this.commaDelimited = delimiter === ',';
    this.declared = options['decimal-separator'] !== undefined;
    this.inferred = !!options['inferred-columns'];
    this.become(options['decimal-separator'] ?? 'nothing');
  }

  /** The decimal separator, if it was declared or the file has proved it. */
  get separator(): Separator | undefined {
    return this.known === '.' || this.known === ',' ? this.known : undefined;
  }

  private become(known: typeof this.known): void {
    this.known = known;
    this.plainPoints =
      known === '.' || known === 'assumed' || (known === 'nothing' && !this.learns && !this.refusesPoints);
  }

  /** Whether `observe` could learn from this number. If not, it may be read without being observed. */
  mayLearn(text: string): boolean {
    if (!this.learns || this.declared || this.known === '.' || this.known === 'mixed') return false;
    return (this.known !== ',' && text.includes(',')) || (this.known !== 'assumed' && text.includes('.'));
  }

  observe(text: string): void {
    const shown = separatorShown(meaningsOf(text));
    if (shown === '.') this.become(this.known === ',' || this.known === 'mixed' ? 'mixed' : '.');
    else if (shown === ',' && this.known === 'nothing') this.become(',');
  }

  /** Whether this number has two meanings, and the records after it are worth searching for one that has not. */
  wantsLookAhead(text: string): boolean {
    if (this.lookedAhead || this.known === ',' || !this.mayLearn(text)) return false;
    // Waiting would hold up a stream of ordinary CSV, where a point is all but certain.
    if (this.commaDelimited && !this.refusesPoints && !text.includes(',')) return false;
    return isAmbiguous(meaningsOf(text));
  }

  observeAhead(texts: Iterable<string>): void {
    this.lookedAhead = true;
    for (const text of texts) this.observe(text);
  }

  /** Notes that this number is about to be read with whatever is known by now. */
  commitTo(text: string): void {
    if (this.known !== 'nothing' || this.refusesPoints || !text.includes('.')) return;
    if (isAmbiguous(meaningsOf(text))) this.become('assumed');
  }

  /** Gives a number in plain spelling. Text that is no number in any style is left for its type to refuse. */
  plain(text: string, integer: boolean): string | Failure {
    if (!(this.plainPoints && !integer ? /[^\d.eE+-]|\..*\.|-$/ : /[^\d+-]|-$/).test(text)) return text;
    if (this.inferred && !this.isInferable(text)) return text;
    const { known } = this;
    const meanings = meaningsOf(text);
    if (meanings['.'] === meanings[',']) return meanings['.'] ?? text;
    const shown = separatorShown(meanings);
    if (known === '.' || known === ',' || (known === 'assumed' && shown === ',')) {
      const separator = known === ',' ? ',' : '.';
      const source = this.declared ? `'decimal-separator' says` : 'earlier numbers in the file were read';
      const complaint = `is not a number with the decimal separator "${separator}", as ${source}`;
      return (
        meanings[separator] ?? (this.declared || known !== ',' ? new Failure('invalid', text, complaint, fix) : text)
      );
    }
    const separator = shown ?? this.likelySeparator(text, integer);
    const complaint = `could be ${meanings['.']} or ${meanings[',']}`;
    return (separator && meanings[separator]) ?? new Failure('invalid', text, complaint, fix);
  }

  /** Inference names the separator once its sample needs one. Without it, `"1,2"` or `1.2.3` would have been text. */
  private isInferable(text: string): boolean {
    if (!isPunctuatedNumber(text)) return false;
    if (this.declared) return true;
    return !(this.commaDelimited && /^[^.]*,[^.]*$/.test(text)) && !/^[^,]*\.[^,]*\.[^,]*$/.test(text);
  }

  private likelySeparator(text: string, integer: boolean): Separator | undefined {
    if (this.known === 'mixed' || this.refusesPoints) return undefined;
    // Where commas are the delimiter, a whole number's comma groups it. Elsewhere `1.000` may well be a thousand.
    return (integer ? this.commaDelimited : text.includes('.')) ? '.' : undefined;
  }

  /** The options under which a message reads its numbers as this style does now. */
  asOptions(): Record<string, string> {
    if (this.separator) return { 'decimal-separator': this.separator };
    return this.known === 'mixed' || this.refusesPoints ? { 'ambiguous-numbers': 'fail' } : {};
  }
}
