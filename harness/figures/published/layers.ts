import { cellOf, type Node } from '../shorthand/encodings.ts';

/** Where a panel draws its own values. */
export interface Frame {
  /** The channel of the measured quantity. */
  readonly across: 'x' | 'y';
  readonly encoding: Readonly<Record<string, Node>>;
  /** It has bars or areas, on which a mark of the same colour would not show. */
  readonly isFilled?: boolean;
  /** The column that has each key of an entry, and `origin`. */
  readonly columns: Readonly<Record<string, string>>;
}

/** Published rows that are drawn alike. */
export interface Kind {
  readonly keys: readonly string[];
  /** At one place along the other axis, and not all across the panel. */
  readonly isPlaced: boolean;
  readonly hasSeries: boolean;
  /** An expression that picks them. */
  readonly test: string;
}

const INK = '#222222';
const CROSS = 'M-1,-1L1,1M-1,1L1,-1';
const BAR = { x: 'M0,-1L0,1', y: 'M-1,0L1,0' };
const ENDS = [
  ['low', 'high'],
  ['least', 'most'],
];

export function layersOf(frame: Frame, { keys, isPlaced, hasSeries, test }: Kind): { under: Node[]; over: Node[] } {
  const { across, encoding, columns } = frame;
  const along = across === 'x' ? 'y' : 'x';
  const { aggregate, stack, ...measured } = encoding[across];
  const title = 'title' in measured ? measured.title : measured.field;
  const at = (key: string): Node => ({ [across]: { ...measured, type: 'quantitative', title, field: columns[key] } });
  const span = ([from, to]: string[]): Node => ({ ...at(from), [`${across}2`]: { field: columns[to] } });
  const offset = encoding[`${along}Offset`];
  const common = {
    ...(isPlaced && { [along]: encoding[along], ...(offset && hasSeries && { [`${along}Offset`]: offset }) }),
    ...(hasSeries && !frame.isFilled && encoding.color?.field !== undefined && { color: encoding.color }),
  };
  const layer = (mark: Node, own: Node): Node => ({
    transform: [{ filter: test }],
    mark: { color: INK, ...mark },
    encoding: { ...common, ...own },
  });
  const tooltip = [columns.origin, ...(keys.includes('label') ? [columns.label] : [])].map((field) => ({ field }));
  const ends = ENDS.filter((pair) => pair.every((key) => keys.includes(key)));
  const numbers = keys.filter((key) => key !== 'label');
  const text = { text: { field: columns.label } };
  // Text in a series' colour would put a letter into its legend.
  const label = (mark: Node, own: Node): Node[] =>
    keys.includes('label')
      ? [layer({ type: 'text', aria: false, fontSize: 10, ...mark }, { ...own, ...text, color: undefined })]
      : [];
  if (isPlaced) {
    const point = (key: string): Node => {
      const shape = key === 'value' || key === 'median' ? CROSS : BAR[across];
      return layer({ type: 'point', shape, size: 130, strokeWidth: 1.1 }, { ...at(key), tooltip });
    };
    const dotted = { type: 'rule', aria: false, strokeDash: [1, 2] };
    return {
      under: [],
      over: [
        ...ends.map((pair) => layer(dotted, span(pair))),
        ...numbers.map(point),
        ...label({ align: 'left', dx: 8, dy: -7 }, at(numbers[0])),
      ],
    };
  }
  const isBand = ends.length > 0;
  const ruled = isBand ? numbers.filter((key) => !ends[0].includes(key)) : numbers;
  const beside =
    across === 'y'
      ? { x: 4, align: 'left', baseline: 'bottom', dy: -3 }
      : { y: 0, align: 'center', baseline: 'bottom', dy: -2 };
  return {
    under: ends.map((pair) => layer({ type: 'rect', opacity: 0.1 }, { ...span(pair), tooltip })),
    over: [
      ...ruled.map((key) => layer({ type: 'rule', strokeDash: [5, 3] }, { ...at(key), tooltip })),
      // The cross at its end tells a rule from a series.
      ...ruled.map((key) =>
        layer(
          {
            type: 'point',
            aria: false,
            shape: CROSS,
            size: 70,
            strokeWidth: 1.1,
            [along]: along === 'x' ? 'width' : 'height',
          },
          at(key),
        ),
      ),
      ...label(beside, at(ruled[0] ?? ends[0][1])),
    ],
  };
}

/** Draws nothing but the legend that tells our marks from the published ones. */
export function legendLayer(kinds: readonly Kind[], name: string): Node {
  const isBand = kinds.every(({ keys, isPlaced }) => !isPlaced && ENDS[0].every((key) => keys.includes(key)));
  const symbol = isBand ? 'square' : CROSS;
  const either = (ours: string, theirs: string): Node => ({ expr: `datum.index == 0 ? '${ours}' : '${theirs}'` });
  return {
    transform: [{ filter: 'false' }],
    mark: { type: 'point', aria: false, color: INK, fill: isBand ? '#E4E4E4' : undefined },
    encoding: {
      opacity: {
        datum: name,
        type: 'nominal',
        scale: { domain: ['This run', name], range: [1, 1] },
        legend: {
          title: null,
          symbolType: either('M0.65,0A0.65,0.65,0,1,1,-0.65,0A0.65,0.65,0,1,1,0.65,0', symbol),
          symbolStrokeWidth: { expr: `datum.index == 1 && ${isBand} ? 0 : 1.1` },
          labelLimit: 300,
        },
      },
    },
  };
}

/** A heat map has no axis for values, so they stand in its cells, below ours. */
export function cellLayers(ours: readonly Node[], { columns }: Frame, isPublished: string): Node[] {
  const { x, y, text } = ours[1].encoding as Record<string, Node>;
  const transform = [
    { filter: isPublished },
    { calculate: `'(' + format(${cellOf(columns.value)}, '${text.format}') + ')'`, as: '#text' },
  ];
  const ground = { type: 'point', aria: false, shape: 'M-3,-1H3V1H-3Z', size: 100, fill: 'white', strokeWidth: 0 };
  return [
    { transform, mark: { ...ground, yOffset: 11 }, encoding: { x, y } },
    {
      transform,
      mark: { type: 'text', fontSize: 9, color: INK, dy: 11 },
      encoding: { x, y, text: { field: '#text' } },
    },
  ];
}
