// Runs the twins of the Ada scenarios one after another on the same threads. Each returns the outcomes, worded as in stage.adb.
import { OBJECT_SCENARIOS } from './object-scenarios.js';
import { TASK_SCENARIOS } from './task-scenarios.js';

const IDS = [1, 2, 3, 4, 5];
const ADA_NAMES = { ProgramError: 'program_error', RangeError: 'constraint_error' };
const nameOf = (error) => ADA_NAMES[error.name] ?? String(error);

function sharedText(world) {
  const [codes, length] = [world.integers(256), world.integers(1)];
  return {
    add: (text) => codes.set(Buffer.from(text), Atomics.add(length, 0, text.length)),
    read: () => String.fromCharCode(...codes.subarray(0, length[0])),
  };
}

function stageOf(world, name, options, log) {
  const steps = world.integers(1);
  const note = (word) => log.add(` ${word}`);
  const sleep = (milliseconds) => world.delayUntil(world.now() + milliseconds);
  const until = (condition) => {
    while (!condition()) sleep(0.5);
  };
  let objects = 0;
  const object = (declaration) => world.protectedObject(`${name} ${objects++}`, { ...options, ...declaration });
  const set = (flag, value) => () => {
    flag.value = value;
  };
  return {
    world,
    note,
    sleep,
    until,
    object,
    set,
    server: (...entries) => world.server(`${name} server`, entries, options),
    advance: () => Atomics.add(steps, 0, 1),
    reach: (step) => until(() => Atomics.load(steps, 0) >= step),
    noteCall: ({ accepted }) => note(accepted ? 'accepted' : 'refused'),
    attempt(action) {
      try {
        action();
        note('fine');
      } catch (error) {
        note(nameOf(error));
      }
    },
    gate() {
      const isOpen = world.flag();
      const gate = object({
        procedures: { open: set(isOpen, true) },
        entries: { pass: { barrier: isOpen, body: note } },
      });
      return { ...gate, await: (callers) => until(() => gate.pass.count() >= callers) };
    },
  };
}

export function program(world, options) {
  const together = world.barrier('together', IDS.length);
  const plays = Object.entries({ ...OBJECT_SCENARIOS, ...TASK_SCENARIOS }).map(([name, scenario]) => {
    const [log, ...endings] = [0, ...IDS].map(() => sharedText(world));
    return { name, log, endings, actors: scenario(stageOf(world, name, options, log)) };
  });
  const playAll = (id) => () => {
    for (const { actors, endings } of plays) {
      world.setPriority(0);
      try {
        actors[id - 1]?.(id);
      } catch (error) {
        endings[id - 1].add(` ${id}:${nameOf(error)}`);
      }
      together.wait();
    }
    return plays.map(({ name, log, endings }) => `${name}=${[log, ...endings].map((text) => text.read()).join('')}`);
  };
  return Object.fromEntries(IDS.map((id) => [id, playAll(id)]));
}
