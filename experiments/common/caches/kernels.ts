// Models of programs: the data accesses follow each algorithm, and the instruction counts are our own choice.

import type { Random } from 'schedlab';
import type { Recorder } from './recorder.ts';

const range = (count: number, first = 0, step = 1): number[] =>
  Array.from({ length: count }, (_, at) => first + at * step);

/** 32 taps over a ring buffer, unrolled four times, on 32 samples. */
function fir(trace: Recorder): void {
  for (const sample of range(32)) {
    trace.run('fir', 0, 48);
    trace.load('input', sample);
    trace.store('ring', sample);
    for (const tap of range(32)) {
      if (tap % 4 === 0) trace.run('fir', 48, 32);
      trace.load('taps', tap);
      trace.load('ring', (sample - tap) & 31);
    }
    trace.run('saturate', 0, 48);
    trace.store('output', sample);
  }
}

/** Eight biquad sections in a row, on 16 samples. */
function iir(trace: Recorder): void {
  for (const sample of range(16)) {
    trace.run('iir', 0, 40);
    trace.load('input', sample);
    for (const section of range(8)) {
      trace.run('biquad', 0, 48);
      trace.load('coefficients', ...range(5, 5 * section));
      trace.load('state', ...range(4, 4 * section));
      trace.store('state', ...range(4, 4 * section));
    }
    trace.run('saturate', 0, 48);
    trace.store('output', sample);
  }
}

/** Radix 2, in place, on 64 complex points. */
function fft(trace: Recorder): void {
  for (let half = 32; half >= 1; half /= 2) {
    trace.run('fft', 0, 40);
    for (const offset of range(half)) {
      trace.run('fft', 40, 40);
      trace.load('cosines', (offset * 32) / half);
      trace.load('sines', (offset * 32) / half);
      for (const top of range(32 / half, offset, 2 * half)) {
        trace.run('butterfly', 0, 48);
        for (const part of ['real', 'imaginary']) trace.load(part, top, top + half);
        for (const part of ['real', 'imaginary']) trace.store(part, top, top + half);
      }
    }
  }
}

/** Four blocks of 8 by 8, by rows and then by columns. */
function idct(trace: Recorder): void {
  for (const block of range(4, 0, 64)) {
    for (const row of range(8, 0, 8)) {
      trace.run('rows', 0, 112);
      trace.load('blocks', ...range(8, block + row));
      trace.load('cosines', ...range(7));
      trace.store('work', ...range(8, row));
    }
    for (const column of range(8)) {
      trace.run('columns', 0, 128);
      trace.load('work', ...range(8, column, 8));
      trace.load('cosines', ...range(7));
      trace.store('pixels', ...range(8, block + column, 8));
    }
  }
}

/** Interpolates at 40 random points of a 16 by 16 table, after a binary search on each axis. */
function lookup(trace: Recorder, random: Random): void {
  for (const point of range(40)) {
    trace.run('lookup', 0, 40);
    trace.load('input', 2 * point, 2 * point + 1);
    const [row, column] = ['rows', 'columns'].map((axis) => {
      const cell = random.integer(0, 14);
      for (const step of [8, 4, 2, 1]) {
        trace.run('search', 0, 16);
        trace.load(axis, (cell & -(2 * step)) + step);
      }
      return cell;
    });
    trace.run('interpolate', 0, 72);
    trace.load('table', ...[0, 1, 16, 17].map((corner) => 16 * row + column + corner));
    trace.store('output', point);
  }
}

/**
 * Eight functions, called in turn 100 times. Their arrays, 20 KB together, overflow a 16 KB cache.
 * The lengths make it hold the bus of `multicore-cache` for 30% of its time.
 */
function synthetic(trace: Recorder): void {
  for (const iteration of range(100)) {
    for (const callee of range(8)) {
      for (const part of range(2)) {
        const length = 37 + 5 * callee;
        trace.run(`f${callee}`, part * length, length);
        trace.load(`array${callee}`, 8 * ((2 * iteration + part) % 80));
        trace.store(`frame${callee}`, 2 * part, 2 * part + 1);
      }
    }
  }
}

export const KERNELS = { fir, iir, fft, idct, lookup, synthetic };
