import { isUtf8 } from 'node:buffer';
import { ByteWriter } from '@rowcast/codec';
import { type Issue, limitError, type Limits, quote } from '@rowcast/core';
import { Char, isSpace, startsContainer } from './chars.js';
import { Editor } from './editor.js';
import { unwrapRecord } from './encoded-twice.js';
import { type Repair, repairReasons, Repairs } from './repairs.js';
import { enclosesFromAfter, enclosesFromBefore, findJson } from './surroundings.js';
import { type Fault, ValueRewriter } from './value-rewriter.js';

const confluentPrefixLength = 5;
const nothing = new Uint8Array(0);

const invalidBytes: Issue = {
  outcome: 'partial',
  code: 'invalid-bytes',
  reason: 'bytes that are not valid in their charset became U+FFFD',
  fix: "Set 'charset' (by default UTF-8) to the one that they were written in, such as windows-1252.",
};
const salvaged: Issue = {
  outcome: 'partial',
  code: 'truncated',
  reason: 'the record ends before its JSON is complete, so only its finished fields were kept',
};
const lostEnd: Issue = {
  outcome: 'rejected',
  code: 'truncated',
  reason: 'the record ends before its JSON is complete',
  fix: "Set 'truncated' to salvage to keep the finished fields of such records.",
};
const lostStart: Issue = {
  outcome: 'rejected',
  code: 'truncated',
  reason: 'the record is a piece of a larger JSON value, whose start is missing',
};

/** Turns a dirty record into the JSON that it holds. */
export class RecordMender {
  private readonly out = new ByteWriter();
  private repairs = new Repairs();
  /** What was dropped from the current record, each kind once. */
  private losses: Issue[] = [];

  constructor(
    private readonly disabled: ReadonlySet<Repair>,
    private readonly salvages: boolean,
    private readonly limits: Limits,
  ) {}

  mend(record: Buffer, issues: Issue[]): Uint8Array | undefined {
    this.repairs = new Repairs();
    this.losses = [];
    this.out.begin();
    const outcome = this.rewriteAll(this.unwrap(record));
    if (outcome === 'invalid') return undefined;
    const rejection = outcome ?? this.disabledRepair();
    if (rejection) {
      issues.push(rejection);
      return nothing;
    }
    for (const code of this.repairs.made) issues.push({ outcome: 'repaired', code, reason: repairReasons[code] });
    for (const loss of this.losses) issues.push(loss);
    return this.out.finish();
  }

  private disabledRepair(): Issue | undefined {
    for (const code of this.repairs.made) {
      if (!this.disabled.has(code)) continue;
      return {
        outcome: 'rejected',
        code: 'syntax',
        reason: repairReasons[code],
        fix: `Take ${code} out of 'disabled-repairs'.`,
      };
    }
    return undefined;
  }

  /** Takes off what a transport has put around the text. */
  private unwrap(text: Buffer): Buffer {
    if (hasConfluentPrefix(text)) {
      this.repairs.add('confluent-prefix');
      text = text.subarray(confluentPrefixLength);
    }
    text = this.trim(text);
    if (!isUtf8(text)) {
      this.losses.push(invalidBytes);
      text = Buffer.from(text.toString());
    }
    for (let inner; text[0] === Char.Quote && (inner = unwrapRecord(text)); text = this.trim(inner)) {
      this.repairs.add('encoded-twice');
    }
    return text;
  }

  private trim(text: Buffer): Buffer {
    let start = 0;
    let end = text.length;
    while (start < end && this.isPadding(text[start])) start++;
    while (end > start && this.isPadding(text[end - 1])) end--;
    return end - start === text.length ? text : text.subarray(start, end);
  }

  private isPadding(byte: number): boolean {
    if (byte === Char.Nul) this.repairs.add('nul-padding');
    return byte === Char.Nul || isSpace(byte);
  }

  /** Rewrites every object in the text. Gives the reason if the record must be rejected. */
  private rewriteAll(text: Buffer): Issue | 'invalid' | undefined {
    const { out, repairs } = this;
    const editor = new Editor(text, out, repairs);
    const rewriter = new ValueRewriter(editor, this.limits.nestingDepth);
    for (let count = 0; ; count++) {
      const gapStart = rewriter.at;
      if (!this.skipGap(rewriter, text, count)) {
        // A record that was cut inside a URL starts as a comment does.
        if (count === 0 && enclosesFromAfter(text)) return lostStart;
        return count === 0 && this.losses.length > 0 ? 'invalid' : undefined;
      }
      const start = findJson(text, rewriter.at);
      if (start !== rewriter.at) {
        const isLast = start < 0;
        if (isLast && count === 0) return 'invalid';
        const around = text.subarray(gapStart, isLast ? text.length : start);
        if (count > 0 && enclosesFromAfter(around)) return lostStart;
        const isEnclosed = !isLast && enclosesFromBefore(text.subarray(rewriter.at, start));
        if (isEnclosed && count === 0) return lostStart;
        if (count === 0) repairs.add('log-prefix');
        else this.loseText(text, rewriter.at);
        if (isLast || isEnclosed) return undefined;
      }

      const written = out.position - out.start;
      const fault = rewriter.rewrite(start);
      if (fault === undefined) {
        if (count > 0) repairs.add('several-objects');
      } else if (fault === 'truncated' && this.salvages && rewriter.salvage()) {
        return void this.losses.push(salvaged);
      } else if (count === 0 || fault === 'too-deep') {
        return this.rejection(fault);
      } else {
        editor.cutBack(written, '');
        return void this.loseText(text, start);
      }
    }
  }

  /** Moves past white space, comments and the comma after an object. False if nothing else is left. */
  private skipGap(rewriter: ValueRewriter, text: Buffer, count: number): boolean {
    rewriter.skipSpace();
    // A comma on its own is one that a file's array has too many.
    const hasComma = text[rewriter.at] === Char.Comma && (count > 0 || text.length === 1);
    if (hasComma) rewriter.at++;
    for (rewriter.skipSpace(); text[rewriter.at] === Char.Nul; rewriter.skipSpace())
      this.isPadding(text[rewriter.at++]);
    if (hasComma && rewriter.at === text.length) this.repairs.add('trailing-comma');
    return rewriter.at < text.length;
  }

  private loseText(text: Buffer, at: number): void {
    if (this.losses.some(({ code }) => code === 'other-text')) return;
    const shown = quote(text.toString('utf8', at, at + 200), 30);
    this.losses.push({ outcome: 'partial', code: 'other-text', reason: `text after the JSON was dropped: ${shown}` });
  }

  private rejection(fault: Fault): Issue | 'invalid' {
    if (fault === 'invalid') return fault;
    if (fault === 'truncated') return this.salvages ? { ...lostEnd, fix: undefined } : lostEnd;
    const { reason, fix } = limitError('nestingDepth', this.limits);
    return { outcome: 'rejected', code: 'limit', reason, fix };
  }
}

/** A zero byte and a schema id. Read as that, padding before `{"a":{` would turn the inner object into the row. */
function hasConfluentPrefix(text: Buffer): boolean {
  if (text[0] !== Char.Nul || !startsContainer(text[confluentPrefixLength])) return false;
  const first = text.findIndex((byte) => byte !== Char.Nul);
  // A bracket in the id's last byte (91 or 123) is the id if the JSON would not end in its match.
  const isId =
    first === confluentPrefixLength - 1 && (text[first] === Char.OpenObject || text.at(-1) === Char.CloseObject);
  return isId || (first < confluentPrefixLength && !startsContainer(text[first]));
}
