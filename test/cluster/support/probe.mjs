// Loaded into every phyloshift of a test through NODE_OPTIONS. It notes where each step ran, and can hold a shard
// back, so that a test cancels or interrupts a job that is certain to be running.
import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isMainThread } from 'node:worker_threads';

const STEPS = ['validate', 'label-tree', 'fit-site', 'merge', 'fdr', 'report'];
const LONGEST_HOLD_MS = 15 * 60_000;

const { PHYLOSHIFT_PROBE: folder, SLURM_JOB_ID: id, SLURMD_NODENAME: node } = process.env;
const [, program, step, ...args] = process.argv;

if (isMainThread && STEPS.includes(step)) {
  const shard = step === 'fit-site' ? parseInt(args[args.indexOf('--shard') + 1]) : undefined;
  appendFileSync(join(folder, 'jobs'), `${JSON.stringify({ program, step, shard, args, id, node })}\n`);
  const deadline = Date.now() + LONGEST_HOLD_MS;
  const isHeld = () => [shard, 'all'].some((name) => existsSync(join(folder, `hold-${name}`)));
  while (shard && isHeld() && Date.now() < deadline) await setTimeout(100);
}
