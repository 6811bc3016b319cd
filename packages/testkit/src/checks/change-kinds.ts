import type { ChangeKind, ChangeMode, Row } from '@rowcast/core';
import { FileLayout } from '../file-layout.js';
import { assertClean, emptyOutcome, type Outcome } from '../outcome.js';
import { type CheckResult, LeftOut, Limit, runChecks } from '../report.js';
import { needSpecimens, type Specimen } from '../specimens.js';
import type { Subject } from '../subject.js';
import { show, snapshot } from '../values.js';

const kindsOfMode: Readonly<Record<ChangeMode, readonly ChangeKind[]>> = {
  'insert-only': ['+I'],
  upsert: ['+I', '+U', '-D'],
  retract: ['+I', '-U', '+U', '-D'],
};

interface Change {
  readonly kind: ChangeKind;
  readonly row: Row;
}

/** A row that is inserted, updated and deleted. */
async function lifeOfARow(subject: Subject, specimens: readonly Specimen[]): Promise<Change[]> {
  const { changeMode = 'insert-only' } = await subject.format();
  if (changeMode === 'insert-only') throw new LeftOut('the format carries only inserts');
  const [{ messages }] = needSpecimens(specimens);
  const [before, after] = [messages[0].rows[0], messages.at(-1)!.rows[0]];
  return kindsOfMode[changeMode].map((kind) => ({ kind, row: kind === '+I' || kind === '-U' ? before : after }));
}

/** Change logs such as Debezium's write an update as a delete and an insert, so only the sign of a kind must survive. */
function assertSameChanges(outcome: Outcome, changes: readonly Change[], what: string): void {
  const written = changes.map(({ kind }) => kind);
  const signs = (kinds: readonly ChangeKind[]): string => kinds.map((kind) => kind[0]).join('');
  if (outcome.errors.length === 0 && signs(outcome.kinds) !== signs(written)) {
    throw new Error(`${what} of the kinds ${written.join(', ')} read back as ${outcome.kinds.join(', ') || 'nothing'}`);
  }
  assertClean(
    outcome,
    changes.map(({ row }) => row),
    what,
  );
}

async function surviveAsMessages(subject: Subject, specimens: readonly Specimen[]): Promise<void> {
  const changes = await lifeOfARow(subject, specimens);
  const [{ schema }] = specimens;
  const [encode, decode] = [await subject.encoder(schema), await subject.decoder(schema)];
  const all = emptyOutcome();
  for (const { row, kind } of changes) {
    const message = snapshot(await encode(snapshot(row), kind));
    if (message.bytes === null && kind === '-D') {
      assertSameChanges(all, changes.slice(0, -1), 'messages');
      throw new Limit('a delete is written as a null message, so only the key of its record says which row is gone');
    }
    const { rows, kinds, issues, errors } = await decode(message);
    all.rows.push(...rows);
    all.kinds.push(...kinds);
    all.issues.push(...issues);
    all.errors.push(...errors);
  }
  assertSameChanges(all, changes, 'messages');
}

async function surviveInFiles(subject: Subject, specimens: readonly Specimen[]): Promise<void> {
  const changes = await lifeOfARow(subject, specimens);
  const layout = await FileLayout.of(subject, specimens[0]);
  const encode = await subject.encoder(layout.specimen.schema);
  const messages = [];
  for (const { row, kind } of changes) {
    const { bytes } = snapshot(await encode(snapshot(row), kind));
    if (!bytes) throw new LeftOut('a file cannot hold a null message');
    messages.push({ bytes, rows: [row], kinds: [kind] });
  }
  assertSameChanges(await layout.read((await layout.write(messages)).bytes), changes, 'the records of a file');
}

async function keepsToItsMode(subject: Subject): Promise<void> {
  const { changeMode = 'insert-only' } = await subject.format();
  if (!Object.hasOwn(kindsOfMode, changeMode))
    throw new Error(`changeMode is ${show(changeMode)}, which is none of ${Object.keys(kindsOfMode).join(', ')}`);
  if (subject.kindsGiven.size === 0) throw new LeftOut('no row was read');
  const stray = [...subject.kindsGiven].filter((kind) => !kindsOfMode[changeMode].includes(kind));
  if (stray.length > 0)
    throw new Error(`it gives rows of the kind ${show(stray[0])}, but its changeMode is ${changeMode}`);
}

/** Run it late: it also answers for the kinds that the other checks have seen. */
export function checkChangeKinds(subject: Subject, specimens: readonly Specimen[]): Promise<CheckResult[]> {
  return runChecks({
    'change kinds survive a round trip': () => surviveAsMessages(subject, specimens),
    'change kinds survive in files': () => surviveInFiles(subject, specimens),
    'it gives only the change kinds that it declares': () => keepsToItsMode(subject),
  });
}
