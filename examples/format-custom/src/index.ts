import type { DataError, Deserializer, FormatContext, FormatFactory, Logger, OptionValues, Row } from 'rowcast';
import json from 'rowcast/json';

/** The service `custom.on-skip`, which an app may give its registry. */
export type SkipListener = (reason: string) => void;

type JsonOptions = NonNullable<typeof json.options>;

/** JSON that skips a dirty record instead of failing the job. */
export default class CustomFormat implements FormatFactory<JsonOptions> {
  static readonly inject = ['rowcast.logger', { token: 'custom.on-skip', isOptional: true }];

  readonly identifier = 'custom';
  readonly version = 1;
  readonly supportsSchemaDerivation = true;
  readonly options = json.options;
  readonly schemaFromOptions = json.schemaFromOptions;
  readonly createSerializer = json.createSerializer;
  readonly #onSkip: SkipListener;

  constructor(logger: Logger, onSkip: SkipListener | undefined) {
    this.#onSkip = onSkip ?? ((reason) => logger.debug(`skipped a record: ${reason}`));
  }

  async createDeserializer(context: FormatContext<OptionValues<JsonOptions>>): Promise<Deserializer> {
    const strict = await json.createDeserializer!(context);
    return {
      deserialize: (bytes, out) => {
        // Rows are held back, as a message may turn out dirty after its first one.
        const rows: Row[] = [];
        try {
          strict.deserialize(bytes, { collect: (row) => rows.push(row), report: (issue) => out.report?.(issue) });
        } catch (error) {
          if ((error as Error).name !== 'DataError') throw error;
          const { reason, column, fix } = error as DataError;
          this.#onSkip(reason);
          // Reported and not just dropped, so that the table counts it and its dead letters keep it.
          out.report?.({ outcome: 'rejected', code: 'dirty', reason, column, fix });
          return;
        }
        for (const row of rows) out.collect(row);
      },
    };
  }
}
