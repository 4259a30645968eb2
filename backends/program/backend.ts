import { z } from 'zod';
import { checkedBy } from '../../model/checking/validate.ts';
import { SkipTrial } from '../../model/errors.ts';
import { defineBackend } from '../../model/plug-ins/backend.ts';
import { inputFile } from '../../model/plug-ins/input-file.ts';
import { timerName } from '../command/launch.ts';
import { measure, withTrial } from '../command/measure.ts';
import { declaredMetrics } from '../command/output-metrics.ts';
import { argumentList, COMMAND_METRICS, commandParameters } from '../command/parameters.ts';
import { installLine, versionOf } from '../toolchain/tool-version.ts';
import { executableOf, Rejected } from './build.ts';
import { codeSize, countInstructions } from './inspect.ts';
import { requireCompiler, TOOLCHAINS, toolchainOf } from './toolchains.ts';

const parameters = checkedBy(
  z.strictObject({
    sources: z
      .union([inputFile().transform((file) => [file]), z.array(inputFile()).min(1)])
      .describe('C or C++ files; or an Ada main subprogram, with any `.adc` file of pragmas'),
    flags: argumentList.default(['-O2']).describe("The compiler's flags"),
    compiler: z.string().min(1).optional().describe('By default `cc`, `c++` or `gnatmake`'),
    args: argumentList.default([]).describe("The program's arguments. `{workload}` stands for the workload's file"),
    execute: z.boolean().default(true).describe('`false` only builds it'),
    ...commandParameters.shape,
  }),
  ({ sources }) => toolchainOf(sources),
);

export default defineBackend({
  description: 'C, C++ or Ada sources, built once and then timed as a command',
  takes: 'nothing',
  kind: 'measured',
  parameters,
  metrics: {
    ...COMMAND_METRICS,
    code_size: {
      type: 'integer',
      unit: 'bytes',
      better: 'lower',
      exact: true,
      gate: false,
      description: "The executable's code and constants, without shared libraries",
    },
    compiles: {
      type: 'boolean',
      better: 'higher',
      exact: true,
      optional: true,
      description: 'Whether the compiler accepts it. Where this is stored, a rejection is a result, not a failure',
    },
    diagnostics: { type: 'text', optional: true, description: 'What the compiler said against it' },
    instructions: {
      type: 'integer',
      unit: 'instructions',
      better: 'lower',
      exact: true,
      threshold: 0.01,
      optional: true,
      description: 'As Valgrind counts them in a run of its own, start-up included',
    },
  },
  moreMetrics: ({ output }) => declaredMetrics(output),
  async environment(chosen) {
    const tools: Record<string, string> = { timer: await timerName() };
    const valgrind = await versionOf('valgrind');
    if (valgrind) tools.valgrind = valgrind;
    if (chosen) {
      const { command, version } = await requireCompiler(chosen);
      return { ...tools, [command]: version };
    }
    for (const { name, compiler, packages } of TOOLCHAINS) {
      const version = await versionOf(compiler);
      if (!version) throw new SkipTrial(`${name} programs need ${compiler}; ${installLine(packages)}`);
      tools[compiler] = version;
    }
    return tools;
  },
  async run(workload, chosen, { sample, metrics }) {
    const unmeasured = {
      ...Object.fromEntries(Object.keys(chosen.output).map((name) => [name, null])),
      ...{ wall_time: null, cpu_time: null, peak_memory: null, instructions: null },
    };
    let executable: string;
    try {
      executable = await executableOf(chosen);
    } catch (error) {
      if (!(error instanceof Rejected && metrics.has('compiles'))) throw error;
      return { ...unmeasured, code_size: null, compiles: false, diagnostics: error.message };
    }
    const built = { ...unmeasured, code_size: await codeSize(executable), compiles: true, diagnostics: null };
    if (!chosen.execute) return built;
    const command = [executable, ...chosen.args];
    return withTrial(workload, chosen, sample, async (runOnce) => ({
      ...built,
      ...(await measure(runOnce, command, chosen, sample)),
      instructions: metrics.has('instructions') ? await countInstructions(runOnce, command) : null,
    }));
  },
});
