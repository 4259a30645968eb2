import { mean } from '../stats/summary.ts';

const MARGIN = 5;

/** The F1 of van den Burg and Williams ("An Evaluation of Change Point Detection Algorithms", 2020). */
export function f1(detections: readonly number[], labellers: readonly (readonly number[])[]): number {
  const withStart = (places: readonly number[]): number[] => [...new Set([0, ...places])].sort((a, b) => a - b);
  const matches = (labels: readonly number[]): number => {
    const unused = new Set(withStart(detections));
    return withStart(labels).filter((label) => {
      const [nearest] = [...unused].sort((a, b) => Math.abs(a - label) - Math.abs(b - label));
      return Math.abs(nearest - label) <= MARGIN && unused.delete(nearest);
    }).length;
  };
  const precision = matches(labellers.flat()) / withStart(detections).length;
  const recall = mean(labellers.map((labels) => matches(labels) / withStart(labels).length));
  return (2 * precision * recall) / (precision + recall);
}
