import type { FormatFactory } from '@rowcast/core';
import { defineJsonFormat } from '@rowcast/format-json';
import { lenientOptions } from './options.js';
import { RecordMender } from './record-mender.js';
import { structureMender } from './structure-mender.js';
import { valueMender } from './value-mender.js';
import { adviseOnWrappers } from './wrapper-advice.js';

/** The `custom-lenient-json` format: json, with repairs for dirty data. It never stops a job and never invents data. */
const lenientFormat: FormatFactory<typeof lenientOptions> = defineJsonFormat({
  identifier: 'custom-lenient-json',
  version: 1,
  options: lenientOptions,
  createMender(context) {
    const { options, limits } = context;
    const disabled = new Set(options['disabled-repairs']);
    const records = new RecordMender(disabled, options.truncated === 'salvage', limits);
    return {
      matchesAnyCase: !disabled.has('key-case'),
      nullsBadValues: options['on-bad-value'] === 'null',
      mendRecord: (record, issues) => records.mend(record, issues),
      mendValue: valueMender(disabled, { options, limits }),
      mendStructure: structureMender(disabled, options['epoch-unit']),
      mendsObjectsInStrings: options['unwrap-strings'],
      onFirstRow: (row) => adviseOnWrappers(row, context),
    };
  },
});

export default lenientFormat;
