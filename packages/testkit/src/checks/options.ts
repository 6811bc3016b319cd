import type { OptionSpec } from '@rowcast/core';
import { classifyError, describeValue, formatChoiceOptions, parseValue } from '@rowcast/core/internal';
import { type CheckResult, LeftOut, runCheck } from '../report.js';
import type { Subject } from '../subject.js';
import { show } from '../values.js';
import type { Specimen } from './round-trip.js';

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

function checkDeclaration({ factory }: Subject): void {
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

async function tryValues(subject: Subject, [specimen]: readonly Specimen[]): Promise<void> {
  const trials = Object.entries(subject.factory.options ?? {}).flatMap(([key, spec]) =>
    trialValues(spec).map((value) => ({ [key]: value })),
  );
  if (trials.length === 0) throw new LeftOut('it has no option with values to try');
  if (!specimen) throw new LeftOut('there is no schema to test with; give an example');
  for (const options of trials) {
    for (const method of ['decoder', 'encoder'] as const) {
      await subject[method](specimen.schema, options).catch((error: unknown) => {
        if (error instanceof LeftOut || classifyError(error) === 'definition') return;
        throw new Error(`${show(options)} made it throw ${String(error)}`, { cause: error });
      });
    }
  }
}

export async function checkOptions(subject: Subject, specimens: readonly Specimen[]): Promise<CheckResult[]> {
  return [
    await runCheck('the factory and its options are well declared', () => checkDeclaration(subject)),
    await runCheck('each value of an option works or is refused clearly', () => tryValues(subject, specimens)),
    await runCheck('it reads only the options that it declares', () => {
      if (!subject.lastContext) throw new LeftOut('the format was never set up');
      if (subject.undeclaredOptions.size > 0) throw new Error(`it reads ${show([...subject.undeclaredOptions])}`);
    }),
  ];
}
