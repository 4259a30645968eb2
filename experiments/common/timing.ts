import type { World } from 'schedlab';

/** How many milliseconds an action takes. */
export function timed(world: World, action: () => unknown): number {
  const began = world.now();
  action();
  return world.now() - began;
}

/** Keeps the CPU busy until that time, where `world.delayUntil` would give it up. */
export function spinUntil(world: World, time: number): void {
  while (world.now() < time);
}
