import { InvalidArgumentError, Option } from 'commander';
import { suggest } from '../../model/checking/suggest.ts';
import { DEFAULT_RESULTS } from '../system/options.ts';

export const resultsOption = (): Option => new Option('--results <dir>', 'the results folder').default(DEFAULT_RESULTS);

export const jsonOption = (): Option => new Option('--json', 'print JSON');

export const storedScaleOption = (): Option =>
  new Option('--scale <name>', 'the scale to read (default: the one last run)');

export const jobsOption = (): Option =>
  new Option('--jobs <n>', 'worker threads (default: one per core)').argParser(wholeNumber(1, 1024));

export function setOption(placeholder: string, description: string): Option {
  return repeatable(`--set <${placeholder}>`, description);
}

export function repeatable(flags: string, description: string): Option {
  return new Option(flags, `${description}; repeatable`).argParser((value, earlier: string[] = []) => [
    ...earlier,
    value,
  ]);
}

export function choiceOption(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, `${description}: ${choices.join(', ')}`).argParser((value) => chosen(value, choices));
}

export function repeatableChoice(flags: string, description: string, choices: readonly string[]): Option {
  return repeatable(flags, `${description}: ${choices.join(', ')}`).argParser((value, earlier: string[] = []) => [
    ...earlier,
    chosen(value, choices),
  ]);
}

function chosen(value: string, choices: readonly string[]): string {
  if (choices.includes(value)) return value;
  throw new InvalidArgumentError(suggest(value, choices));
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`expected a whole number from ${least} to ${most}`);
  };
}

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
