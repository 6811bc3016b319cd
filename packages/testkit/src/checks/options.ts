import { classifyError, type OptionSpec } from '@rowcast/core';
import { describeValue, formatChoiceOptions, parseValue } from '@rowcast/core/internal';
import { type CheckResult, LeftOut, Limit, runCheck } from '../report.js';
import type { Specimen } from '../specimens.js';
import type { Subject } from '../subject.js';
import { isSame, show, snapshot } from '../values.js';

const reservedKeys = ['type', ...Object.keys(formatChoiceOptions)];

/** Values of the option's type, some of which the format may well refuse. */
function trialValues(spec: OptionSpec): readonly string[] {
  switch (spec.type) {
    case 'boolean':
      return ['true', 'false'];
    case 'choice':
      return spec.values;
    case 'integer':
    case 'number':
      return [String(spec.min ?? 0), String(spec.max ?? 1000)];
    case 'duration':
    case 'size':
      return ['60000'];
    case 'char':
      return ['\\', '('];
    default:
      // Text may be a path or an address, and the suite reaches for nothing that it was not given.
      return [];
  }
}

function trialsOf({ factory }: Subject): Record<string, string>[] {
  return Object.entries(factory.options ?? {}).flatMap(([key, spec]) =>
    trialValues(spec).map((value) => ({ [key]: value })),
  );
}

function assertWellDeclared({ factory }: Subject): void {
  if (typeof factory.supportsSchemaDerivation !== 'boolean')
    throw new Error('supportsSchemaDerivation is not a boolean');
  const keys = new Set(reservedKeys);
  for (const [name, spec] of Object.entries(factory.options ?? {})) {
    const refuse = (fault: string): never => {
      throw new Error(`the option '${name}' ${fault}`);
    };
    if (!spec.doc) refuse('has no doc');
    if (spec.type === 'choice' && !spec.values?.length) refuse('has no values');
    if (!describeValue(spec)) refuse(`has the unknown type ${show(spec.type)}`);
    const fallback = spec.type === 'map' ? undefined : spec.default;
    if (fallback !== undefined && parseValue(spec, [fallback].flat().join(';')) === undefined) {
      refuse(`has the default ${show(fallback)}, which is not ${describeValue(spec)}`);
    }
    for (const key of [name, ...(spec.aliases ?? [])]) {
      if (keys.has(key)) refuse(`uses the key '${key}', which is taken`);
      keys.add(key);
    }
  }
}

export function checkDeclaration(subject: Subject): Promise<CheckResult> {
  return runCheck('the factory and its options are well declared', () => assertWellDeclared(subject));
}

async function tryValues(subject: Subject, [specimen]: readonly Specimen[]): Promise<void> {
  const trials = trialsOf(subject);
  if (trials.length === 0) throw new LeftOut('it has no option with values to try');
  if (!specimen) throw new LeftOut('there is no valid message to start from');
  for (const options of trials) {
    for (const method of ['decoder', 'encoder'] as const) {
      await subject[method](specimen.schema, { options }).catch((error: unknown) => {
        if (error instanceof LeftOut || classifyError(error) === 'definition') return;
        throw new Error(`${show(options)} made it throw ${String(error)}`, { cause: error });
      });
    }
  }
}

/** An option may be meant to change rows, so that is shown and does not fail. Bytes that cannot be read back do. */
async function tryRoundTrips(subject: Subject, [specimen]: readonly Specimen[]): Promise<void> {
  const row = specimen?.messages[0]?.rows[0];
  // The row may rightly be refused under a number, which may be a limit, and under `inferred-columns`.
  const trials = trialsOf(subject).filter(
    (trial) => !/^-?\d/.test(Object.values(trial)[0]) && !('inferred-columns' in trial),
  );
  if (!row || trials.length === 0) throw new LeftOut('there is no option, or no row, to try');
  const changing = [];
  for (const options of trials) {
    let message, decode;
    try {
      message = await (await subject.encoder(specimen.schema, { options }))(snapshot(row));
      decode = await subject.decoder(specimen.schema, { options });
    } catch (error) {
      if (error instanceof LeftOut) throw error;
      continue;
    }
    const {
      rows,
      errors: [error],
    } = await decode(message);
    if (error !== undefined) throw new Error(`what it wrote under ${show(options)} reads back with a fault: ${error}`);
    if (!isSame(rows, [row])) changing.push(show(options));
  }
  if (changing.length > 0) throw new Limit(`a row changes under ${changing.join(', ')}; make sure that this is meant`);
}

export async function checkOptions(subject: Subject, specimens: readonly Specimen[]): Promise<CheckResult[]> {
  return [
    await runCheck('each value of an option works or is refused clearly', () => tryValues(subject, specimens)),
    await runCheck('a row survives under each value of an option', () => tryRoundTrips(subject, specimens)),
    await runCheck('it reads only the options that it declares', () => {
      if (!subject.wasSetUp) throw new LeftOut('the format was never set up');
      if (subject.undeclaredOptions.size > 0) throw new Error(`it reads ${show([...subject.undeclaredOptions])}`);
    }),
  ];
}
