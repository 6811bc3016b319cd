// BENCH_CLOCK=cpu measures CPU time, which is steadier on a busy machine. Published figures use the wall clock.
const clocks = {
  wall: () => performance.now(),
  cpu() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1000;
  },
};

export function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * share;
  const below = Math.floor(position);
  return sorted[below] + (sorted[Math.ceil(position)] - sorted[below]) * (position - below);
}

/** Prints one line of the report. `met` is left out where there is no target. */
export function report(name, text, met) {
  console.log(`${met === undefined ? '    ' : met ? 'ok  ' : 'MISS'}  ${name.padEnd(58)}  ${text}`);
}

/** Reports our throughput over the peer's, given the milliseconds that each took in the same rounds. */
export function reportRatio({ name, peerName, target, records }, ourTimes, peerTimes) {
  const ratios = ourTimes.map((time, round) => peerTimes[round] / time);
  const [low, median, high] = [0.25, 0.5, 0.75].map((share) => quantile(ratios, share));
  const rate = (times) => `${Math.round(records / quantile(times, 0.5)).toLocaleString('en-US')}k/s`;
  const text = [
    `${median.toFixed(2)}x (${low.toFixed(2)}-${high.toFixed(2)})`,
    target === undefined ? 'no target' : `target ${target}`,
    `ours ${rate(ourTimes)}`,
    `${peerName} ${rate(peerTimes)}`,
  ];
  report(name, text.join('  '), target === undefined ? undefined : median >= target);
}

/**
 * Times `ours` against `peer`, interleaved, and reports the median ratio with its quartiles. Each does the same
 * `records` once a call, which should take 20 ms or more. `check(ourResult, peerResult)` throws unless they agree;
 * it sees the results of a first call with `{ checking: true }`, in which both may keep what they would discard.
 */
export async function compare({ ours, peer, check, rounds = 21, warmUps = 5, ...subject }) {
  if (process.env.BENCH_ONLY && !subject.name.includes(process.env.BENCH_ONLY)) return;
  const now = clocks[process.env.BENCH_CLOCK ?? 'wall'];
  await check(await ours({ checking: true }), await peer({ checking: true }));
  const sides = [ours, peer].map((work) => ({ work, times: [] }));
  for (let round = -warmUps; round < rounds; round++) {
    // Taking turns at going first spreads the garbage that one side leaves to the other.
    for (const { work, times } of round % 2 ? sides : sides.toReversed()) {
      const start = now();
      await work({ checking: false });
      if (round >= 0) times.push(now() - start);
    }
  }
  reportRatio(subject, sides[0].times, sides[1].times);
}
