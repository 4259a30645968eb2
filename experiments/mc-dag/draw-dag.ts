import { InputError, type Random, stats } from 'schedlab';
import { MOST_TASKS } from '../common/mixed-criticality/task.ts';
import { graphOf, type McDag } from './dag.ts';

// Section 5 of Medina, Borde and Pautet, "Directed Acyclic Graph Scheduling for Mixed-Criticality Systems", 2017.

export interface Shape {
  readonly cores: number;
  readonly criticalPath: number;
  readonly width: number;
  readonly edgeChance: number;
  readonly work: { readonly lo: number; readonly hi: number; readonly hiInLo: number };
  /** Follows the authors' program of January 2017 where it departs from the paper. */
  readonly asProgram: boolean;
}

interface Node {
  readonly layer: number;
  readonly predecessors: number[];
  readonly cHi: number;
  cLo: number;
  /** The longest path that ends with this task, in the mode that is being filled. */
  path: number;
}

export function drawDag(shape: Shape, random: Random): McDag {
  const { cores, criticalPath, work, asProgram } = shape;
  const nodes: Node[] = [];
  if (asProgram && random.next() < 0.5) addChain(nodes, Math.min(criticalPath, work.hi), random);
  addLayers(nodes, shape, true, work.hi - stats.sum(nodes.map(({ cHi }) => cHi)), random);
  const hiReaches = nodes.some(({ path }) => path === criticalPath);
  reduce(nodes, shape, random);
  for (const node of nodes) node.path = node.cLo + Math.max(0, ...node.predecessors.map((at) => nodes[at].path));
  addLayers(nodes, shape, false, work.lo - stats.sum(nodes.map(({ cLo }) => cLo)), random);
  if (!asProgram && !hiReaches) completePath(nodes, criticalPath);
  const tasks = nodes.map(({ cLo, cHi }, index) => ({ name: `t${index + 1}`, isHi: cHi > 0, cLo, cHi }));
  return { cores, deadline: criticalPath, tasks, ...graphOf(nodes.map(({ predecessors }) => predecessors)) };
}

function addChain(nodes: Node[], length: number, random: Random): void {
  for (let layer = 0, path = 0; path < length; layer++) {
    const time = Math.min(length - path, random.integer(2, length));
    path += time;
    nodes.push({ layer, predecessors: layer > 0 ? [layer - 1] : [], cHi: time, cLo: time, path });
  }
}

/** Layers count from 0 at each call. Edges only lead into the new task, so none runs from LO to HI. */
function addLayers(nodes: Node[], shape: Shape, isHi: boolean, work: number, random: Random): void {
  const { criticalPath, width, edgeChance, asProgram } = shape;
  const most = asProgram ? Math.max(1, (isHi ? width : Math.floor(width / 2)) - 1) : width;
  for (let layer = 0, left = work; left > 0; layer++) {
    for (let count = random.integer(asProgram ? 0 : 1, most); count > 0 && left > 0; count--) {
      if (nodes.length >= MOST_TASKS)
        throw new InputError(`a graph may have up to ${MOST_TASKS} tasks; ask for less work`);
      const time = Math.min(left, random.integer(isHi ? 2 : 1, criticalPath));
      const node: Node = { layer, predecessors: [], cHi: isHi ? time : 0, cLo: time, path: time };
      for (let earlier = 0; earlier < nodes.length; earlier++) {
        const path = nodes[earlier].path + time;
        if (nodes[earlier].layer >= layer || path > criticalPath || random.next() >= edgeChance) continue;
        node.predecessors.push(earlier);
        node.path = Math.max(node.path, path);
      }
      nodes.push(node);
      left -= time;
    }
  }
}

/** The program takes each new sum off its running total, and so may stop above the target. */
function reduce(nodes: Node[], { work, asProgram }: Shape, random: Random): void {
  for (let total = work.hi; total > work.hiInLo && nodes.some(({ cLo }) => cLo > 1); ) {
    for (const node of nodes) node.cLo = random.integer(1, node.cLo);
    const reduced = stats.sum(nodes.map(({ cLo }) => cLo));
    total = asProgram ? total - reduced : reduced;
  }
}

function completePath(nodes: Node[], criticalPath: number): void {
  const longest = Math.max(...nodes.map(({ path }) => path));
  if (longest === criticalPath) return;
  const last = nodes.findIndex(({ path }) => path === longest);
  nodes.push({
    layer: nodes[last].layer + 1,
    predecessors: [last],
    cHi: 0,
    cLo: criticalPath - longest,
    path: criticalPath,
  });
}
