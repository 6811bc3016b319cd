export { noColumnsIssue, warnOfCase, warnOfNewKey } from './key-warnings.js';
export { NestedInference, type ValueTree } from './nested-inference.js';
export { checkReadingOptions, missingFieldFailure, nullKeyText, recordOptions } from './record-options.js';
export { entryTypes, isTuple } from './shapes.js';
