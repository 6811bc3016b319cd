import { Command, InvalidArgumentError, Option } from 'commander';
import fs from 'node:fs';
import { check } from './commands/check.js';
import { decode } from './commands/decode.js';
import { formats } from './commands/formats.js';
import { infer } from './commands/infer.js';
import { replay } from './commands/replay.js';
import { run } from './commands/run.js';
import type { Discover, Invocation } from './invocation.js';
import type { Reporter } from './reporter.js';

const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

const authoring = (): Promise<typeof import('./authoring/commands.js')> => import('./authoring/commands.js');

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

function withJob(command: Command): Command {
  return command
    .argument('[job.sql]', 'a file of SQL statements, or - for stdin')
    .option('-e, --execute <sql>', "statements, which follow the file's if there is one", collect)
    .option('--set <table.key=value>', "overrides a table's option", collect);
}

function withOutput(command: Command): Command {
  const about = 'how rows are printed (default: table on a terminal, else jsonl)';
  return command.addOption(new Option('--output <layout>', about).choices(['jsonl', 'csv', 'table']));
}

function withMetrics(command: Command): Command {
  return command
    .option('--metrics-port <port>', 'serves /metrics for Prometheus while the job runs', parsePort)
    .option('--metrics-host <address>', 'the address that the metrics are served on', '127.0.0.1');
}

function withInput(command: Command): Command {
  return command
    .argument('[file]', 'a file, a folder or a glob (default: stdin)')
    .option('--format <id>', "the input's format (default: by its extension or content)")
    .option('--set <key=value>', 'an option of the format or the table', collect)
    .option('--sample-size <size>', 'how much is read to infer the columns', '4 MiB');
}

/**
 * Declares the commands. Small ones are imported at once: a chunk of their own would take Node longer to load than
 * their code. What is large, such as the SQL parser, they import when they need it.
 */
export function createProgram(reporter: Reporter, discover: Discover): Command {
  const { version } = JSON.parse(fs.readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  const program = new Command('rowcast')
    .description('Turns bytes into exact, typed rows and back, in a format chosen by a config string.')
    .version(version)
    .option('--plugin <folder>', 'a package of formats or connectors that package.json does not list', collect)
    .option('--debug', 'shows stack traces and debug messages')
    .on('option:debug', () => (reporter.showsDebug = true))
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      // The value of a mistyped option may be a secret.
      outputError: (text) => reporter.print(`rowcast: ${text.replace(/=.*'/, "=…'")}`.trimEnd().split('\n')),
    })
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();

  const invoke =
    <Flags>(action: (invocation: Invocation, argument: string | undefined, flags: Flags) => Promise<void>) =>
    async (argument: string | undefined, flags: Flags): Promise<void> => {
      const registry = await discover({ logger: reporter, plugins: program.opts().plugin });
      await action({ registry, reporter }, argument, flags);
    };

  withMetrics(withOutput(withJob(program.command('run'))))
    .description("run a job's statements")
    .action(invoke(run));
  withJob(program.command('check')).description('validate a job without connecting to anything').action(invoke(check));
  withOutput(withInput(program.command('decode')))
    .description('print the rows of a file, without SQL')
    .option('--schema <columns>', "such as 'uid STRING, n BIGINT' (default: inferred)")
    .option('--unnest <path>', 'gives a row for each element of this array', collect)
    .action(invoke(decode));
  withInput(program.command('infer'))
    .description('print a CREATE TABLE for a sample of a file or a topic')
    .option('--topic <name>', 'samples a Kafka topic in place of a file')
    .option('--bootstrap-servers <hosts>', "the topic's brokers, as host:port")
    .option('--table <name>', "the table's name (default: the file's or the topic's)")
    .option('--output <notation>', 'sql, or a notation that a format offers, such as json-schema', 'sql')
    .action(invoke(infer));
  withMetrics(withOutput(withJob(program.command('replay'))))
    .description("run a job on its tables' dead letters, and keep those that still fail")
    .option('--table <name>', 'takes only the dead letters of this table')
    .option('--include-partial', 'takes partial records too, though each has already given a row')
    .action(invoke(replay));
  program
    .command('formats')
    .description("list the formats, or one format's options")
    .argument('[id]', "a format's identifier")
    .option('--json', 'prints JSON')
    .action(invoke(formats));
  program
    .command('create-format')
    .description('write a working format package into ./NAME')
    .argument('<name>', 'names the package and the format')
    .action(invoke(async (invocation, name) => (await authoring()).createFormat(invocation, name)));
  program
    .command('test-format')
    .description('run the conformance suite on a built format package')
    .argument('[folder]', "the package's folder", '.')
    .option('--set <key=value>', 'an option to test the format with', collect)
    .action(invoke<{ set?: string[] }>(async (...call) => (await authoring()).testFormat(...call)));

  return program.addHelpText(
    'after',
    `
Examples:
  rowcast decode events.json
  rowcast infer events.json > job.sql
  rowcast run job.sql -e 'SELECT * FROM events LIMIT 10'
  rowcast run job.sql --set events.format.type=custom-lenient-json`,
  );
}
