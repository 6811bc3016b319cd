// The long form of the fuzz tests: `npm run fuzz [-- FILTER]`. FUZZ_SEED repeats a run, FUZZ_SCALE sets its length.
import { runTool } from './workspace.mjs';

const env = { FUZZ_SEED: String(Date.now() % 2 ** 31), FUZZ_SCALE: '50', ...process.env };
console.log(`FUZZ_SEED=${env.FUZZ_SEED} FUZZ_SCALE=${env.FUZZ_SCALE}`);
const filters = process.argv.length > 2 ? process.argv.slice(2) : ['.fuzz.test'];
runTool('vitest/vitest.mjs', ['run', '--testTimeout=0', ...filters], { env });
