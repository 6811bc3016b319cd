const scale = Number(process.env.FUZZ_SCALE ?? 1);

export const fuzzSeed = Number(process.env.FUZZ_SEED ?? 20_261_221);

/** How many cases to run, given the number that suits CI. `npm run fuzz` multiplies it. */
export const fuzzRuns = (quick) => Math.ceil(quick * scale);

/** Parameters for fast-check's `assert`. */
export const fuzzParameters = (quick) => ({ seed: fuzzSeed, numRuns: fuzzRuns(quick) });
