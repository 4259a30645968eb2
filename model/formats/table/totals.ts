import type { Importer } from '../importer.ts';
import { isBlank } from './cells.ts';
import type { Column, Field } from './columns.ts';
import type { Row } from './find.ts';

const HAS_TOTAL = /(?<!\p{L})((sub)?total|sum)s?(?!\p{L})|^[Σ∑]$/iu;
const ONLY_TOTAL = /^(total|sum)s?:?$/i;

/** Without a last row of totals. One that could as well be a task is refused. */
export function withoutTotals(rows: readonly Row[], columns: readonly Column[], importer: Importer): readonly Row[] {
  const [last, above] = [rows[rows.length - 1], rows.slice(0, -1)];
  if (above.length === 0) return rows;
  const cell = ({ cells }: Row, field: Field): string => cells[columns.findIndex((each) => each.field === field)] ?? '';
  const amount = (row: Row, field: Field): number => Number.parseFloat(cell(row, field).replace(',', '.')) || 0;
  const isSum = (field: Field): boolean => {
    const sum = above.reduce((total, row) => total + amount(row, field), 0);
    return Math.abs(amount(last, field) - sum) <= 1e-9 * Math.abs(sum);
  };
  const isEmpty = (field: Field): boolean => isBlank(cell(last, field));
  const label = cell(last, 'name') || (columns[0].field ? '' : last.cells[0]);
  const isUnnamed = label === '' && above.every((row) => cell(row, 'name') !== '');
  if (!isUnnamed && !HAS_TOTAL.test(label)) return rows;
  const holdsSums = (['wcet', 'period', 'priority'] as const).every((field) => isEmpty(field) || isSum(field));
  const isNoTask = isEmpty('wcet') || isEmpty('period');
  if (holdsSums && (above.length > 1 || isNoTask)) {
    importer.assume(last.place, 'the last row holds totals, and is no task');
    return above;
  }
  if (holdsSums || (ONLY_TOTAL.test(label) && isSum('wcet') && isEmpty('priority')))
    importer.fail(last.place, 'this looks like a row of totals; remove it, or rename the task');
  if (ONLY_TOTAL.test(label))
    importer.assume(last.place, `${label} is read as a task, as its row does not hold totals`);
  return rows;
}
