#!/usr/bin/env node

// Loading its 200 modules one by one would take most of analyze's time, so the build also bundles that command.
// A plug-in has to meet the unbundled classes, which are those that it imports.
const isPlain =
  process.argv[2] === 'analyze' && !process.argv.slice(3).some((argument) => /\.[cm]?[jt]s\b/.test(argument));
const entry: string = isPlain ? '../system/analyze-bundle.js' : './all-commands.js';
await import(entry);

export {};
