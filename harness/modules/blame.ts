import { fileURLToPath } from 'node:url';
import { InputError, messageOf, SkipTrial } from '../../model/errors.ts';
import { shortPath } from '../../model/formats/text.ts';
import { CODE_ROOT } from '../system/package.ts';

const FRAME = /^\s+at (?:.*? \()?((?:file:\/\/|\/|[A-Z]:).+?):(\d+):\d+\)?$/gm;

/** The message of an error from a trial. One that was not thrown on purpose also says where in the plug-in it arose. */
export function explainFailure(error: unknown): string {
  const message = messageOf(error).replace(
    /^Cannot (assign to read only|add|delete) property.*/,
    '$&: workloads and parameters are shared, so change a copy',
  );
  if (!(error instanceof Error) || error.name === 'Error' || error instanceof InputError || error instanceof SkipTrial)
    return message;
  return message + placeInPlugIn(error);
}

/** Such as " (mine.ts:3)", or nothing if no code of the user's is on the stack. */
export function placeInPlugIn(error: unknown): string {
  const stack = (error instanceof Error && error.stack) || '';
  const frames = [...stack.matchAll(FRAME)].map(([, file, line]) => ({
    file: file.startsWith('file:') ? fileURLToPath(file) : file,
    line,
  }));
  const frame = frames.find(({ file }) => !file.startsWith(CODE_ROOT) && !file.includes('node_modules'));
  return frame ? ` (${shortPath(frame.file)}:${frame.line})` : '';
}
