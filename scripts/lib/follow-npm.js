import { readFileSync } from 'node:fs';

/** A process's name and parent, on systems that have /proc. */
function describe(pid) {
  try {
    const [, name, parent] = /^\d+ \((.*)\) \S (\d+)/.exec(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    return { name, parent };
  } catch {
    return {};
  }
}

/** The processes from here up to npm. Some shells stay between the two. */
function lineage() {
  const { name, parent } = describe(process.ppid);
  return /^(sh|dash|ash)$/.test(name) ? `${process.ppid} ${parent}` : `${process.ppid}`;
}

/** Shuts down when npm is killed. It cannot pass that on, and an orphan would hold the port against the next start. */
export function followNpm() {
  const first = lineage();
  const timer = setInterval(() => {
    if (lineage() === first) return;
    clearInterval(timer);
    process.kill(process.pid, 'SIGTERM');
  }, 100).unref();
}
