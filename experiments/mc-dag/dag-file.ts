import { defineGenerator } from 'schedlab';
import { fileParameters, fromDocuments } from '../common/mixed-criticality/documents.ts';
import { MC_DAG, type McDag, parseMcDag } from './dag.ts';

export default defineGenerator({
  description: 'The mixed-criticality DAGs of a file',
  makes: MC_DAG,
  parameters: fileParameters,
  metrics: {
    graph: { type: 'text', description: 'Its name in the file, if it has one' },
    deadline: { type: 'integer' },
  },
  ...fromDocuments(parseMcDag),
  measure: ({ name, deadline }: McDag) => ({ graph: name ?? null, deadline }),
});
