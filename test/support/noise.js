import { normal, uniforms } from '../../scripts/seeded-series.ts';

export function normals(seed) {
  const uniform = uniforms(seed);
  return () => normal(uniform);
}

/** About 100, with 3% noise. `steps` maps an index to the factor that applies from there on. */
export function noisySeries(seed, { length = 100, steps = {}, correlated = false, spikes = false } = {}) {
  const next = normals(seed);
  let [noise, level] = [0, 100];
  return Array.from({ length }, (_, index) => {
    noise = correlated && index > 0 ? 0.5 * noise + Math.sqrt(0.75) * next() : next();
    level *= steps[index] ?? 1;
    return level * Math.exp(0.03 * noise) * (spikes && index % 25 === 12 ? 1.5 : 1);
  });
}
