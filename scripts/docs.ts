import { fs } from 'zx';
import { built } from './built.ts';

// The registry loads compiled modules, so this works on the build.
const { list } = await built<typeof import('../harness/api/list.ts')>('harness/api/list.js');
const { generatedDocs } = await built<typeof import('../harness/report/reference.ts')>('harness/report/reference.js');

for (const [file, text] of Object.entries(generatedDocs(await list()))) await fs.writeFile(file, text);
