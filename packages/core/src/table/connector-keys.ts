// Both generations of Flink's connector keys: `connector` with bare keys, and `connector.type` with `connector.x`.
import { DefinitionError } from '../errors.js';
import { agreedOption, type GivenOption, type OptionBag, showKey } from '../options/option-bag.js';
import type { OptionValues } from '../options/option-spec.js';
import { findSpec, parseOptions } from '../options/parse-options.js';
import type { FactoryLoader } from '../registry/providers.js';
import type { ConnectorFactory } from '../spi/connector.js';
import type { Logger } from '../spi/services.js';
import { choiceOptions } from './format-keys.js';

const bareKey = (written: string): string => written.replace(/^connector\./, '');

export async function takeConnector(bag: OptionBag, registry: FactoryLoader): Promise<ConnectorFactory> {
  const named = bag.take(['connector', 'connector.type']);
  if (!named) {
    throw new DefinitionError({
      reason: 'no connector is named',
      fix: "Set 'connector', such as to 'filesystem' or 'kafka'.",
    });
  }
  const choiceKeys = ['property-version', 'connector.property-version', 'connector.package'];
  const given = bag.takeWhere((written) => (choiceKeys.includes(written) ? bareKey(written) : undefined));
  const choice = parseOptions(choiceOptions, given, { owner: 'a connector' });
  const wanted = { version: choice['property-version'], package: choice.package };
  return (await registry.load('ConnectorFactory', named.value, wanted, 'connector.')) as ConnectorFactory;
}

/** Takes the keys below `format.` that the connector declares, as Flink's legacy file sink kept its own there. */
export function takeClaimedKeys(bag: OptionBag, { options = {} }: ConnectorFactory): GivenOption[] {
  return bag.takeWhere((written) =>
    written.startsWith('format.') && findSpec(options, written) ? written : undefined,
  );
}

/** Takes all that is left in the bag. `otherKeys` are those that table and formats take, for the nearest match. */
export function takeConnectorOptions(
  bag: OptionBag,
  claimed: readonly GivenOption[],
  connector: ConnectorFactory,
  logger: Logger,
  otherKeys: readonly string[],
): OptionValues {
  const given = [...claimed, ...bag.takeWhere(bareKey)];
  const spellingOf = (key: string): GivenOption | undefined => agreedOption(given.filter((other) => other.key === key));
  const bare = Object.fromEntries(given.map(({ key, value }) => [key, spellingOf(key)?.value ?? value]));
  const translated = Object.entries(connector.translateOptions?.(bare, logger) ?? bare).map(([key, value]) => ({
    key,
    value,
    written: spellingOf(key)?.written ?? key,
    overrides: spellingOf(key)?.overrides,
  }));
  const owner = `a table on the connector ${showKey(connector.identifier)}`;
  const [formatOption] = Object.entries(connector.options ?? {}).find(([, { type }]) => type === 'format') ?? [];
  if (formatOption !== undefined) {
    throw new DefinitionError({
      reason: `the connector ${showKey(connector.identifier)} declares ${showKey(formatOption)} with the type format, which only a format may`,
      fix: 'A connector finds the formats of its table in its context.',
    });
  }
  return parseOptions(connector.options ?? {}, translated, { owner, otherKeys });
}
