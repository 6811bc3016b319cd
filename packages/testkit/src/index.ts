export { type CheckResult, type ConformanceReport, printReport } from './report.js';
export type { ConformanceOptions, FormatExample } from './settings.js';
export { testFormat } from './test-format.js';
export { testFormatPackage } from './test-package.js';
