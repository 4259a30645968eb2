import type { StoredOptions } from '../store/stored.ts';
import type { Progress } from '../system/options.ts';

export interface ReportOptions extends StoredOptions {
  readonly onProgress?: (progress: Progress) => void;
}

export interface NotebookOptions extends ReportOptions {
  /** By default HTML, unless `output` ends in .md. */
  readonly format?: 'html' | 'markdown';
  /** By default, the notebook's name in the results folder. */
  readonly output?: string;
}
