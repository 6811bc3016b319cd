import { classifyError, DataError, errorDetails, type Row } from '@rowcast/core';
import { setImmediate } from 'node:timers/promises';
import { metadataColumn } from '../bench.js';
import { faultOf, type Outcome } from '../outcome.js';
import { type CheckResult, LeftOut, Limit, runChecks } from '../report.js';
import { assertSurvives, guessSpecimen, type Specimen } from '../specimens.js';
import { standIn, type StandInHabits, standInMetadata, standInName } from '../stand-in.js';
import type { Setup, Subject } from '../subject.js';
import { assertSame, show, snapshot } from '../values.js';
import { simpleSpecimen } from './round-trip.js';

/** The format under test around the stand-in, with a message that the two read together. */
class Wrapper {
  private constructor(
    private readonly subject: Subject,
    private readonly specimen: Specimen,
  ) {}

  static async of(subject: Subject): Promise<Wrapper> {
    if (subject.innerKeys.length === 0) throw new LeftOut('the format has no option of type format');
    let isUsed = false;
    const plain = subject.around(standIn({}, () => (isUsed = true)));
    const specimen = await (subject.writes ? simpleSpecimen(plain) : guessSpecimen(plain)).catch(() => undefined);
    if (!specimen || !isUsed) throw new LeftOut("no row could be read with the suite's stand-in as the inner format");
    return new Wrapper(subject, specimen);
  }

  get row(): Row {
    return this.specimen.messages[0].rows[0];
  }

  /** True if it makes change kinds of its own, from rows that its inner format gives as inserts. */
  get hasOwnKinds(): boolean {
    return this.subject.factory.changeMode !== undefined;
  }

  /** What a job would have by the time that `deserialize` has ended. */
  async read(habits: StandInHabits, setup?: Setup): Promise<Outcome> {
    const decode = await this.subject.around(standIn(habits)).decoder(this.specimen.schema, setup);
    return snapshot(await decode(snapshot(this.specimen.messages[0])));
  }

  async write(habits: StandInHabits, readsBack: boolean): Promise<void> {
    const { schema } = this.specimen;
    const subject = this.subject.around(standIn(habits));
    const message = await (await subject.encoder(schema))(snapshot(this.row));
    if (readsBack) await assertSurvives(this.row, message, await subject.decoder(schema));
  }
}

type Check = (wrapper: Wrapper) => Promise<void>;

const errorsPass: Check = async (wrapper) => {
  const outcome = await wrapper.read({
    give() {
      throw new DataError({ reason: 'the stand-in refuses this message' });
    },
  });
  if (faultOf(outcome) === undefined)
    throw new Error(`the inner format threw an error, and all that came out was ${show(outcome.rows)}`);
};

const reportsPass: Check = async (wrapper) => {
  const outcome = await wrapper.read({
    give(row, out) {
      out.collect(row);
      out.report?.({ outcome: 'partial', reason: 'the stand-in has dropped a value' });
    },
  });
  if (faultOf(outcome) === undefined)
    throw new Error(
      'the inner format reported a lost value, and nobody heard of it. Hand it `out`, or use forwardCollector.',
    );
};

const allRowsPass: Check = async (wrapper) => {
  const outcome = await wrapper.read({ give: (row, out) => [snapshot(row), row].forEach((each) => out.collect(each)) });
  if (faultOf(outcome) === undefined)
    assertSame(outcome.rows, [wrapper.row, wrapper.row], 'the inner format gave two rows for a message');
};

const waitsPass: Check = async (wrapper) => {
  const outcome = await wrapper.read({
    waits: true,
    give(row, out) {
      try {
        out.collect(row);
      } catch {
        // The message is over, and with nobody waiting, the error about that would end the process.
      }
    },
  });
  await setImmediate();
  if (faultOf(outcome) === undefined && outcome.rows.length === 0) {
    throw new Error(
      "the rows of an inner format that must wait are lost. Return what the inner format's deserialize returns.",
    );
  }
};

const kindsPass: Check = async (wrapper) => {
  if (wrapper.hasOwnKinds) throw new LeftOut('the format has a changeMode of its own');
  const { kinds } = await wrapper.read({ changeMode: 'retract', give: (row, out) => out.collect(row, '-D') });
  assertSame(kinds, ['-D'], 'the kind of a row that the inner format gave as a delete');
};

const metadataPasses: Check = async (wrapper) => {
  const { rows } = await wrapper.read({}, { metadata: standInMetadata }).catch((error: unknown) => {
    throw classifyError(error) === 'definition' ? new Limit(errorDetails(error).reason) : error;
  });
  const [key] = Object.keys(standInMetadata);
  assertSame(rows[0]?.[metadataColumn(key)], standInName, "the inner format's metadata");
};

/** An envelope may be meant for text alone, and few formats write null messages. So these are limits, and no faults. */
function limitUnless(habits: StandInHabits, limit: string): Check {
  return (wrapper) =>
    wrapper.write(habits, !habits.writesNull).catch((error: Error) => {
      throw error instanceof LeftOut ? error : new Limit(`${limit}: ${error.message}`);
    });
}

export function checkWrapper(subject: Subject): Promise<CheckResult[]> {
  let wrapper: Promise<Wrapper> | undefined;
  const run = (check: Check) => async (): Promise<void> => check(await (wrapper ??= Wrapper.of(subject)));
  return runChecks({
    "an inner format's errors are passed on": run(errorsPass),
    "an inner format's reports are passed on": run(reportsPass),
    "all of an inner format's rows are passed on": run(allRowsPass),
    'it waits for an inner format that must wait': run(waitsPass),
    "an inner format's change kinds are passed on": run(kindsPass),
    "an inner format's metadata is passed on": run(metadataPasses),
    'a binary inner format survives': run(
      limitUnless({ scramble: (bytes) => bytes.map((byte) => ~byte) }, 'the inner format must write text'),
    ),
    "an inner format's null message can be written": run(
      limitUnless({ writesNull: true }, 'the inner format must write no null message'),
    ),
  });
}
