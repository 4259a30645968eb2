/** What a CPU reads and charges of the job on it. */
interface Occupant<J extends Occupant<J>> {
  readonly waitsFor: object | null;
  readonly inOverhead: boolean;
  host: Cpu<J> | null;
  ran: boolean;
  started: boolean;
  quantumLeft: number;
  spinning: number;
  left: number;
  executed: number;
}

/** Time is charged lazily: a CPU on which nothing happens costs nothing while others are busy. */
export class Cpu<J extends Occupant<J>> {
  readonly index: number;
  readonly cluster: Cluster<J>;
  /** The job dispatched here. */
  owner: J | null = null;
  /** The job whose work advances here: the owner, unless that spins, helps or is being helped. */
  runner: J | null = null;
  /** Interrupt work to do before anything else. */
  kernel = 0;
  lastInterrupt = -1;
  /** Whether the runner has just come to the end of an instruction. */
  finished = false;
  private chargedUntil = 0;

  constructor(index: number, cluster: Cluster<J>) {
    this.index = index;
    this.cluster = cluster;
  }

  chargeUntil(now: number): void {
    const { owner, runner } = this;
    const elapsed = now - this.chargedUntil;
    if (elapsed === 0) return;
    this.chargedUntil = now;
    if (this.kernel > 0) {
      this.kernel -= elapsed;
    } else if (owner !== null) {
      owner.ran = true;
      owner.started = true;
      owner.quantumLeft -= elapsed;
      if (owner.waitsFor !== null) owner.spinning += elapsed;
      if (runner === null) return;
      runner.left -= elapsed;
      if (!runner.inOverhead) runner.executed += elapsed;
      this.finished = runner.left === 0;
    }
  }

  /** How long until something ends here. */
  timeToNextEvent(): number {
    const { owner, runner } = this;
    if (this.kernel > 0) return this.kernel;
    const left = runner === null ? Infinity : runner.left;
    return owner !== null && owner.quantumLeft < left && owner.quantumLeft > 0 ? owner.quantumLeft : left;
  }

  host(job: J | null): void {
    if (this.runner === job) return;
    if (this.runner !== null && this.runner.host === this) this.runner.host = null;
    this.runner = job;
    if (job !== null) job.host = this;
  }
}

/** CPUs that share a ready queue: each on its own, or all of them. */
export class Cluster<J extends Occupant<J>> {
  readonly index: number;
  readonly cpus: readonly Cpu<J>[];
  /** The active jobs, in no order. */
  readonly jobs: J[] = [];
  /** Whether it must dispatch before time goes on. */
  stale = false;
  touched = false;
  private readonly clock: Clock<J>;

  /** `index` is that of its first CPU. */
  constructor(index: number, size: number, clock: Clock<J>) {
    this.index = index;
    this.clock = clock;
    this.cpus = Array.from({ length: size }, (_, offset) => new Cpu(index + offset, this));
  }

  /** Call this before changing anything that runs here. */
  touch(): void {
    if (this.touched) return;
    const { cpus, clock } = this;
    this.touched = true;
    clock.noteTouched(this);
    for (let at = 0; at < cpus.length; at++) cpus[at].chargeUntil(clock.now);
  }

  /** The same, for a change that calls for a dispatch. */
  disturb(): void {
    this.touch();
    this.stale = true;
  }
}

/** What the parts of one simulation share: the time, and what has happened at this instant. */
export class Clock<J extends Occupant<J>> {
  now = 0;
  /** The first `touchedCount` are the clusters in which something has happened, in the order of their CPUs. */
  readonly touched: Cluster<J>[] = [];
  touchedCount = 0;
  private tickets = 0;

  /** A place at the tail of the job's level. */
  nextTicket(): number {
    return ++this.tickets;
  }

  noteTouched(cluster: Cluster<J>): void {
    const { touched } = this;
    let at = this.touchedCount++;
    for (; at > 0 && touched[at - 1].index > cluster.index; at--) touched[at] = touched[at - 1];
    touched[at] = cluster;
  }
}
