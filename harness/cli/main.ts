#!/usr/bin/env node

// Loading their modules one by one would take much of a short command's time, so the build also bundles two of them.
// That of analyze has its own copy of the model, and a plug-in has to meet the classes that it imports.
function entryFor([command, ...rest]: string[]): string {
  if (command === 'run') return './run-bundle/main.js';
  const hasPlugIn = rest.some((argument) => /\.[cm]?[jt]s\b/.test(argument));
  return command === 'analyze' && !hasPlugIn ? '../system/analyze-bundle.js' : './all-commands.js';
}

await import(entryFor(process.argv.slice(2)));

export {};
