/**
 * `base ** exponent`, within a few last bits, and the same on every Node. From Node 24 on, `**` and `Math.pow` are the
 * C library's, while `exp`, `log` and `sqrt` are V8's own. Squares, powers of 2, and powers of 10 up to 10^22 need no help.
 */
export function power(base: number, exponent: number): number {
  if (exponent < 0) return 1 / power(base, -exponent);
  const fraction = exponent % 1;
  let result = fraction === 0 ? 1 : fraction === 0.5 ? Math.sqrt(base) : Math.exp(fraction * Math.log(base));
  for (let left = Math.floor(exponent), square = base; left > 0 && left < Infinity; left = Math.floor(left / 2)) {
    if (left % 2 === 1) result *= square;
    square *= square;
  }
  return result;
}
