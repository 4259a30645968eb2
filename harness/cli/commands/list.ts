import type { Command } from 'commander';
import type { Catalog, Declaration } from '../../modules/declaration.ts';
import { alternativesOf, declarationTables } from '../../report/declarations.ts';
import { indented } from '../../text/phrases.ts';
import { formatTable } from '../../text/table-formats.ts';
import { examples, jsonOption } from '../options.ts';
import { print, printJson } from '../print.ts';

export function addList(program: Command): void {
  program
    .command('list')
    .summary('show the generators, back ends and bundled experiments')
    .description('Show what is available; with a name, the parameters and metrics of that generator or back end.')
    .argument('[name]', 'a generator, a back end, or the path of a plug-in')
    .addOption(jsonOption())
    .addHelpText('after', examples('schedlab list', 'schedlab list uunifast', 'schedlab list ./my-test.ts'))
    .action(async (name: string | undefined, flags: { readonly json?: boolean }) => {
      const { describe, list } = await import('../../api/list.ts');
      if (flags.json) printJson(name === undefined ? await list() : await describe(name));
      else print(name === undefined ? overview(await list()) : details(await describe(name)));
    });
}

function overview({ generators, transforms, backends, experiments }: Catalog): string {
  const tests = backends.flatMap(({ parameters }) => alternativesOf(parameters));
  const isGeneral = ({ folder }: Declaration): boolean => !folder;
  const sections = {
    Generators: generators.filter(isGeneral),
    Transforms: transforms,
    'Back ends': backends.filter(isGeneral),
    Tests: tests,
    'Generators of the bundled papers': generators.filter((each) => !isGeneral(each)),
    'Back ends of the bundled papers': backends.filter((each) => !isGeneral(each)),
    Experiments: experiments,
  };
  const texts = Object.entries(sections).map(([title, items]) => {
    const rows = items.map(({ name, description }) => [name, description]);
    return indented(formatTable({ columns: ['', ''], rows }, 'table')).replace(/^/, title);
  });
  return `${texts.join('\n')}\nFor parameters and metrics: schedlab list NAME`;
}

function details(declaration: Declaration): string {
  const tables = declarationTables(declaration).map(
    ({ title, table }) => `${title}\n${indented(formatTable(table, 'table'))}`,
  );
  return [`${declaration.name}: ${declaration.description}\n`, ...tables].join('\n');
}
