import { InputError, type Warn } from '../../model/errors.ts';
import { withViews } from '../store/with-views.ts';
import type { Column } from './column.ts';
import { fileColumn } from './file-column.ts';
import { storedColumn } from './stored-column.ts';
import type { TailOptions } from './types.ts';

export function readColumn(name: string, options: TailOptions, warn: Warn): Promise<Column> {
  const { file, from, where } = options;
  if (file === undefined)
    return withViews(`${from ?? 'trials'} ${where ?? ''}`, options, (connection, run, spec) =>
      storedColumn(connection, run, spec, name, options, warn),
    );
  const stray = (['experiment', 'scale', 'from'] as const).find((key) => options[key] !== undefined);
  if (stray) throw new InputError(`--${stray} is for stored results, and cannot go with --file`);
  return fileColumn(file, name, where, warn);
}
