import { LOWEST_LEVEL, type Rule, rulesOf, type SafetyConfig } from './config.ts';

/** An input, a function's level, an output or a constant. */
export interface Unit {
  value: number;
}

export interface Input extends Unit {
  readonly timeout: number;
  readonly toleratedFailures: number;
  readonly requiredSuccesses: number;
  lastArrival: number;
  /** Its monitor ran out since the last check, though a packet has come since. */
  expired: boolean;
  /** Checks in a row; one of the two is 0. */
  failures: number;
  successes: number;
  timely: boolean;
}

/** One shape for every kind, so that walking a tree costs the same whatever was walked before. */
interface Node {
  readonly test: Rule['test'];
  readonly parts: readonly Node[];
  readonly operands: readonly Unit[];
}

/** The rule engine. A pass is detect, manage and multiplex, in that order. Every input starts timely, at time 0. */
export class Kernel {
  /** Inputs, functions and outputs never change places, so each list is in the configuration's order. */
  readonly inputs: readonly Input[];
  readonly functions: readonly (Unit & { readonly rules: { level: number; root: Node }[] })[];
  readonly outputs: readonly (Unit & { readonly level: Unit; readonly sources: readonly Unit[] })[];
  /** Nodes of rule trees evaluated so far. */
  visited = 0;

  constructor(config: SafetyConfig) {
    const inputs = mapValues(config.inputs, newInput);
    const functions = mapValues(config.functions, (): Kernel['functions'][number] => ({
      value: LOWEST_LEVEL,
      rules: [],
    }));
    const unit = (key: string | number): Unit =>
      typeof key === 'number' ? { value: key } : ((inputs.get(key) ?? functions.get(key)) as Unit);
    const build = (rule: Rule): Node => ({
      test: rule.test,
      parts: 'parts' in rule ? rule.parts.map(build) : [],
      operands: 'parts' in rule ? [] : ('input' in rule ? [rule.input] : rule.operands).map(unit),
    });
    for (const { owner, level, rule } of rulesOf(config))
      functions.get(owner)?.rules.push({ level, root: build(rule) });
    this.inputs = [...inputs.values()];
    this.functions = [...functions.values()];
    this.outputs = Object.values(config.outputs).map((output) => {
      const sources: Unit[] = [];
      for (const [level, key] of Object.entries(output.forward)) sources[Number(level)] = unit(key);
      return { value: 0, level: unit(output.function), sources };
    });
  }

  /** The listener's work for one packet. */
  receive(input: Input, now: number, value: number): void {
    input.expired ||= now - input.lastArrival > input.timeout;
    input.lastArrival = now;
    input.value = value;
  }

  /** The timing failure detector. A check fails if the input was overdue at any time since the one before. */
  detect(now: number): void {
    for (const input of this.inputs) {
      if (input.expired || now - input.lastArrival > input.timeout) {
        input.successes = 0;
        if (++input.failures > input.toleratedFailures) input.timely = false;
      } else {
        input.failures = 0;
        if (input.successes < input.requiredSuccesses) input.successes++;
        if (input.successes === input.requiredSuccesses) input.timely = true;
      }
      input.expired = false;
    }
  }

  /** The safety manager. It evaluates every node of every rule, so that each pass does the worst case's work. */
  manage(): void {
    for (const owner of this.functions) {
      let highest = LOWEST_LEVEL;
      for (const { level, root } of owner.rules) if (this.holds(root)) highest = level;
      owner.value = highest;
    }
  }

  /** The data component multiplexer. */
  multiplex(): void {
    for (const output of this.outputs) output.value = output.sources[output.level.value].value;
  }

  pass(now: number): void {
    this.detect(now);
    this.manage();
    this.multiplex();
  }

  private holds({ test, parts, operands }: Node): boolean {
    this.visited++;
    let met = 0;
    for (let at = 0; at < parts.length; at++) if (this.holds(parts[at])) met++;
    switch (test) {
      case 'all':
        return met === parts.length;
      case 'any':
        return met > 0;
      case 'not':
        return met === 0;
      case 'timely':
        return (operands[0] as Input).timely;
      case '<':
        return operands[0].value < operands[1].value;
      case '<=':
        return operands[0].value <= operands[1].value;
      case '==':
        return operands[0].value === operands[1].value;
      case '!=':
        return operands[0].value !== operands[1].value;
      case '>=':
        return operands[0].value >= operands[1].value;
      case '>':
        return operands[0].value > operands[1].value;
    }
  }
}

function newInput(settings: SafetyConfig['inputs'][string]): Input {
  return {
    value: settings.value,
    timeout: settings.timeout ?? Number.POSITIVE_INFINITY,
    toleratedFailures: settings.tolerated_failures,
    requiredSuccesses: settings.required_successes,
    lastArrival: 0,
    expired: false,
    failures: 0,
    successes: 0,
    timely: true,
  };
}

function mapValues<A, B>(record: Record<string, A>, change: (value: A) => B): Map<string, B> {
  return new Map(Object.entries(record).map(([key, value]) => [key, change(value)]));
}
