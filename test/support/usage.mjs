/** Node flags that make a child process report what it used. */
export const usageFlags = ['--import', new URL('report-usage.mjs', import.meta.url).href];

/** Reads `{ peakMiB, cpuMs }` from the stderr of such a process. */
export const usageIn = (stderr) => JSON.parse(/^usage (.*)$/m.exec(stderr)[1]);
