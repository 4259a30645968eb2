import { isMapping } from '../../../model/checking/validate.ts';
import { InputError } from '../../../model/errors.ts';
import type { Node } from '../shorthand/encodings.ts';

const OF_THE_WHOLE = ['config', 'title', 'resolve', 'usermeta', 'columns', 'spacing', 'padding', 'description'];

/** A chart as what is drawn in each panel, and all the rest. */
export function splitPanel(chart: Node): { whole: Node; panel: Node } {
  const { spec, ...others } = chart;
  if (isMapping(spec) && 'facet' in chart && ('mark' in spec || 'layer' in spec)) return { whole: others, panel: spec };
  if (!('mark' in chart || 'layer' in chart))
    throw new InputError('published values need a chart with a mark or layers, which may have facets', ['published']);
  const part = (isWhole: boolean): Node =>
    Object.fromEntries(Object.entries(chart).filter(([key]) => OF_THE_WHOLE.includes(key) === isWhole));
  const [whole, panel] = [part(true), part(false)];
  const { row, column, facet, ...encoding } = (chart.encoding ?? {}) as Record<string, Node | undefined>;
  if (!row && !column && !facet) return { whole, panel };
  // Layers cannot have these channels.
  const { columns = whole.columns, ...wrapped } = facet ?? {};
  const { transform, ...unit } = panel;
  return {
    whole: { ...whole, transform, columns, facet: facet ? wrapped : { row, column } },
    panel: { ...unit, encoding },
  };
}

/** The encoding of each mark, with what it inherits. */
export function encodingsOf(node: Node, inherited: Record<string, Node> = {}): Record<string, Node>[] {
  const encoding = { ...inherited };
  for (const [channel, own] of Object.entries(node.encoding ?? {}))
    if (isMapping(own)) encoding[channel] = { ...inherited[channel], ...own };
  return Array.isArray(node.layer) ? node.layer.flatMap((each) => encodingsOf(each, encoding)) : [encoding];
}
