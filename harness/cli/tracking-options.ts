import { type Command, Option } from 'commander';
import { jobsOption, jsonOption, repeatable, resultsOption, setOption } from './options.ts';

export function withTrackingOptions(command: Command): Command {
  return withPolicyOptions(
    command
      .option('--experiment <name>', 'only this one (default: all)')
      .option('--scale <name>', 'only runs at this scale'),
  )
    .addOption(resultsOption())
    .addOption(jsonOption().conflicts('format'));
}

export function withPolicyOptions(command: Command): Command {
  return command
    .addOption(
      repeatable(
        '--threshold <[name=]percent>',
        "the smallest change that matters, for all or for one metric or benchmark (default: the metric's own, or 5%)",
      ),
    )
    .addOption(repeatable('--gate <metric>', 'only these metrics can fail it (default: each says so itself)'))
    .addOption(repeatable('--ignore <benchmark>', 'a benchmark that cannot fail it, where * matches any text'))
    .addOption(repeatable('--rename <old=new>', 'one benchmark under two names'))
    .option('--accepted <file>', 'the file of accepted changes and settings (default: accepted-changes.yaml)');
}

export function withSpecOptions(command: Command): Command {
  return command
    .option('--scale <name>', "one of the spec's scales")
    .addOption(setOption('path=value', 'override a value of the spec'))
    .addOption(jobsOption());
}

export const sinceOption = (): Option =>
  new Option('--since <date or commit>', 'only changes from there on can fail it');
