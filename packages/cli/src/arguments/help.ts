import { wrap } from '../output/wrap.js';
import { type CommandSpec, type CommandSpecs, commonFlags, type FlagSpecs } from './command-spec.js';

type Entry = readonly [term: string, about: string];

const TERM_WIDTH = 28;
const ABOUT_WIDTH = 70;

function section(title: string, entries: readonly Entry[]): string[] {
  const lines = entries.flatMap(([term, about]) =>
    wrap(about, ABOUT_WIDTH).map((line, index) => `  ${(index === 0 ? term : '').padEnd(TERM_WIDTH)}${line}`),
  );
  return ['', `${title}:`, ...lines];
}

function flagEntries(flags: FlagSpecs): Entry[] {
  return Object.entries(flags).map(([name, { about, value, short, repeats, choices, default: fallback }]) => [
    `${short ? `-${short}, ` : ''}--${name}${value ? ` <${choices?.join('|') ?? value}>` : ''}`,
    `${about}${fallback ? ` (default: ${fallback})` : ''}${repeats ? '; may be repeated' : ''}`,
  ]);
}

export function overviewHelp(commands: CommandSpecs): string[] {
  const entries = Object.entries(commands).map(([name, { argument, about }]): Entry => [
    `${name} ${argument[0]}`,
    about,
  ]);
  return [
    'Usage: rowcast <command> [options]',
    '',
    'Turns bytes into exact, typed rows and back, in a format chosen by a config string.',
    ...section('Commands', entries),
    ...section('Options', flagEntries(commonFlags)),
    '',
    'Examples:',
    '  rowcast decode events.json',
    '  rowcast infer events.json > job.sql',
    "  rowcast run job.sql -e 'SELECT * FROM events LIMIT 10'",
    '  rowcast run job.sql --set events.format.type=custom-lenient-json',
    '  rowcast run --help',
  ];
}

export function commandHelp(name: string, { about, argument, flags }: CommandSpec): string[] {
  return [
    `Usage: rowcast ${name} ${argument[0]} [options]`,
    '',
    `${about[0].toUpperCase()}${about.slice(1)}.`,
    ...section('Argument', [argument]),
    ...section('Options', flagEntries({ ...flags, ...commonFlags })),
  ];
}
