// Preloaded with `--import`, it ends a process's stderr with the peak memory and the CPU time that the process used.
import fs from 'node:fs';

/** On Linux, `maxRSS` starts from the size of the parent process. */
function peakKilobytes() {
  const status = fs.existsSync('/proc/self/status') ? fs.readFileSync('/proc/self/status', 'utf8') : '';
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}

process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  fs.writeSync(2, `\nusage ${JSON.stringify({ peakMiB: peakKilobytes() / 1024, cpuMs: (user + system) / 1000 })}\n`);
});
