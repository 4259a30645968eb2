import { randomBytes } from 'node:crypto';
import { InputError, messageOf } from '../../model/errors.ts';
import { makePlan } from '../plan/plan.ts';
import { campaignOf } from '../plan/shard.ts';
import { execute } from '../run/execute.ts';
import { Pool } from '../run/pool.ts';
import { loadSpec } from '../spec/load.ts';
import { warnerOf } from '../system/options.ts';
import { type Campaign, CampaignFolder } from './campaign.ts';

// What a node runs: node task.js FOLDER. It writes segment files of its own, and never opens the database.

const folder = new CampaignFolder(process.argv[2]);
const index = Number(process.env.SLURM_ARRAY_TASK_ID);
const {
  runId,
  plan: expected,
  results,
  specFile,
  scale,
  set,
  points,
  label,
  tasks,
  cpus,
} = (await folder.read('campaign')) as Campaign;
const stop = new AbortController();
// Slurm sends TERM some time before KILL, which is enough to store what is finished.
process.once('SIGTERM', () => stop.abort());

try {
  const warn = warnerOf({});
  const plan = await makePlan(loadSpec(specFile, { scale: scale ?? undefined, set }), warn, points, runId);
  if (campaignOf(plan) !== expected)
    throw new InputError(
      'this node sees another spec, code or tools than the submitter did; change none of them during a campaign',
    );
  const part = { of: runId, id: `${runId}-part${index}-${Date.now()}-${randomBytes(2).toString('hex')}` };
  const execution = {
    results,
    label,
    force: false,
    pool: new Pool(cpus),
    warn,
    signal: stop.signal,
    shard: { index: index + 1, count: tasks },
    part,
  };
  await execute(plan, new Map(await folder.read('coverage')), execution);
  await folder.write(`ended-${index}`, {});
  process.exit(0);
} catch (error) {
  console.error(messageOf(error));
  if (error instanceof InputError) await folder.write(`ended-${index}`, { error: error.message });
  process.exit(1);
}
