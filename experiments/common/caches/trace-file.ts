import { defineGenerator, inputFile, z } from 'schedlab';
import { ADDRESS_TRACE, readAddressTrace } from './address-trace.ts';

export default defineGenerator({
  description: "The address trace in a file, such as one from Valgrind's Lackey or in Dinero's format",
  makes: ADDRESS_TRACE,
  parameters: z.strictObject({ path: inputFile().describe('A kind and a hexadecimal address on each line') }),
  review: ({ path }) => void readAddressTrace(path),
  generate: ({ path }) => readAddressTrace(path),
});
