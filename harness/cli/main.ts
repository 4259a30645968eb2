#!/usr/bin/env node

// Loading their modules one by one would take much of a short command's time, so the build also bundles two of them.
// That of analyze has its own copy of the model, and a plug-in has to meet the classes that it imports.
const [command, ...rest] = process.argv.slice(2);
const isPlainAnalysis = command === 'analyze' && !rest.some((argument) => /\.[cm]?[jt]s\b/.test(argument));
const bundle = isPlainAnalysis ? '../system/analyze-bundle.js' : command === 'run' && './run-bundle/main.js';
await import(bundle || './all-commands.js');

export {};
