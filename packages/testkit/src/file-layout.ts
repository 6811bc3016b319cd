import type { ChangeKind, Row, RowType } from '@rowcast/core';
import { type Reading, writeFile, type WrittenFile } from './file-driver.js';
import { emptyOutcome, faultOf, type Outcome } from './outcome.js';
import { LeftOut } from './report.js';
import type { KnownMessage, Specimen } from './specimens.js';
import type { Setup, Subject } from './subject.js';
import { isSame } from './values.js';

export interface KnownFile {
  readonly bytes: Uint8Array;
  readonly rows: readonly Row[];
}

const lineFeed = Uint8Array.of(0x0a);

function linesOf(messages: readonly KnownMessage[]): WrittenFile {
  let end = 0;
  return {
    bytes: Buffer.concat(messages.flatMap(({ bytes }) => [bytes, lineFeed])),
    ends: [0, ...messages.map(({ bytes }) => (end += bytes.length + 1))],
  };
}

/** How a format's files hold a specimen. Where it has only a reader or only a writer, lines make up the other half. */
export class FileLayout {
  readonly isBinary: boolean;

  private constructor(
    readonly subject: Subject,
    readonly specimen: Specimen,
    readonly hasReader: boolean,
    readonly hasWriter: boolean,
  ) {
    this.isBinary = FileLayout.isBinary(subject, specimen.schema);
  }

  static isBinary({ factory }: Subject, schema: RowType): boolean {
    const binary = factory.files?.binary;
    return !!(typeof binary === 'function' ? binary(schema) : binary);
  }

  static async of(subject: Subject, specimen: Specimen): Promise<FileLayout> {
    const format = await subject.format();
    const [reader, writer] = [
      await format.createFileReader(specimen.schema),
      await format.createFileWriter(specimen.schema),
    ];
    await reader?.close?.();
    await writer?.close?.();
    if (!reader && !writer) throw new LeftOut('the format has no file layout of its own');
    return new FileLayout(subject, specimen, !!reader, !!writer);
  }

  /** The file of an example. */
  get givenFile(): KnownFile | undefined {
    const { file, messages } = this.specimen;
    return file && { bytes: file, rows: messages.flatMap(({ rows }) => rows) };
  }

  /** With one row to a frame, `ends` has the end of each message's rows. */
  async write(messages: readonly KnownMessage[], rowsPerFrame = 1): Promise<KnownFile & WrittenFile> {
    const rows = messages.flatMap((message) => message.rows);
    const writer = await this.subject.fileWriter(this.specimen.schema);
    if (!writer) return { ...(await this.asLines(messages)), rows };
    const kinds = messages.flatMap((message) => message.kinds ?? message.rows.map((): ChangeKind => '+I'));
    const { bytes, ends } = await writeFile(writer, rows, { rowsPerFrame, kinds });
    let written = 0;
    return { bytes, rows, ends: [ends[0], ...messages.map((message) => ends[(written += message.rows.length)])] };
  }

  async read(file: Uint8Array, how: Setup & Reading = {}): Promise<Outcome> {
    return (await this.subject.readFile(this.specimen.schema, file, how)) ?? this.readLines(file, how);
  }

  private async asLines(messages: readonly KnownMessage[]): Promise<WrittenFile> {
    const { specimen, subject } = this;
    // A job writes lines for a format that can write, so its reader must take them. Any other may have any layout.
    if (subject.writes) {
      if (messages.some(({ bytes }) => bytes.includes(lineFeed[0])))
        throw new LeftOut('its messages do not fit in lines');
    } else if (specimen.file) {
      throw new LeftOut('the suite cannot make files in its layout');
    } else if (this.isBinary || (specimen.isGuessed && !(await this.takesLines()))) {
      throw new LeftOut('the suite cannot make files in its layout, and no example has a `file`');
    }
    return linesOf(messages);
  }

  /** False if the reader refuses lines, or takes the first for a header. Any other loss is for the checks to find. */
  private async takesLines(): Promise<boolean> {
    const [first, second] = this.specimen.messages;
    const outcome = await this.read(linesOf([first, second, second]).bytes);
    return faultOf(outcome) === undefined && !isSame(outcome.rows, [...second.rows, ...second.rows]);
  }

  private async readLines(file: Uint8Array, setup: Setup): Promise<Outcome> {
    const decode = await this.subject.decoder(this.specimen.schema, setup);
    const lines = Buffer.from(file)
      .toString('latin1')
      .split(this.isBinary ? /\r?\n/ : /\r\n?|\n/);
    if (lines.at(-1) === '') lines.pop();
    const all = emptyOutcome();
    for (const line of lines) {
      if (/^[ \t]*$/.test(line) && !this.subject.factory.files?.keepBlankLines) continue;
      const { rows, kinds, issues, errors } = await decode({ bytes: Buffer.from(line, 'latin1'), topic: undefined });
      all.rows.push(...rows);
      all.kinds.push(...kinds);
      all.issues.push(...issues);
      all.errors.push(...errors);
    }
    return all;
  }
}
