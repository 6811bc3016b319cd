import type { ByteWriter } from '@rowcast/codec';
import type { Repair, Repairs } from './repairs.js';

/** Up to this length, a loop beats the call into Buffer's native code. */
const shortCopy = 48;

/** Copies a record from front to back, changing pieces of it on the way. */
export class Editor {
  /** The text before this position has been dealt with. */
  private done = 0;

  constructor(
    readonly text: Buffer,
    private readonly out: ByteWriter,
    private readonly repairs: Repairs,
  ) {}

  note(repair: Repair): void {
    this.repairs.add(repair);
  }

  /** Keeps the text before `start`, and puts the ASCII `replacement` in place of what lies from there to `end`. */
  replace(start: number, end: number, replacement: string): void {
    const { text, out, done } = this;
    out.reserve(start - done + replacement.length);
    const { bytes } = out;
    let to = out.position;
    if (start - done > shortCopy) to += text.copy(bytes, to, done, start);
    else for (let at = done; at < start; at++) bytes[to++] = text[at];
    for (let index = 0; index < replacement.length; index++) bytes[to++] = replacement.charCodeAt(index);
    out.position = to;
    this.done = end;
  }

  keepUntil(end: number): void {
    this.replace(end, end, '');
  }

  dropUntil(end: number): void {
    this.done = end;
  }

  /** How long the output will be once the text before `at` has been kept. */
  lengthAt(at: number): number {
    return this.out.position - this.out.start + at - this.done;
  }

  /** Turns a byte that is already in the output, at `offset`, into a space. */
  blank(offset: number): void {
    this.out.bytes[this.out.start + offset] = 0x20;
  }

  /** Ends the output at `length`, and adds `ending`. */
  cutBack(length: number, ending: string): void {
    this.keepUntil(this.text.length);
    this.out.position = this.out.start + length;
    this.out.text(ending);
  }
}
