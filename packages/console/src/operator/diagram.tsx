import dagre from "@dagrejs/dagre";
import { type ReactNode, useId } from "react";

export interface DiagramNode {
  readonly id: string;
  readonly label: string;
  readonly kind?: "start" | "end";
}

export interface DiagramEdge {
  readonly from: string;
  readonly to: string;
  readonly label?: string;
}

interface DiagramProps {
  readonly title: string;
  readonly nodes: readonly DiagramNode[];
  readonly edges: readonly DiagramEdge[];
}

type Point = { x: number; y: number };

/** Near enough for a layout. Chinese characters are about twice as wide as Latin ones. */
function widthOf(text: string): number {
  return [...text].reduce((width, character) => width + (character > "\u2e7f" ? 14 : 7.2), 0);
}

/** A smooth line, which bends at each point between the ends. */
function pathThrough([first, ...rest]: readonly Point[]): string {
  const bends = rest.map(({ x, y }, at) => {
    const next = rest[at + 1];
    return next ? `Q${x},${y} ${(x + next.x) / 2},${(y + next.y) / 2}` : `L${x},${y}`;
  });
  return `M${first?.x},${first?.y} ${bends.join(" ")}`;
}

export function Diagram({ title, nodes, edges }: DiagramProps): ReactNode {
  const arrow = useId();
  const graph = new dagre.graphlib.Graph().setGraph({
    rankdir: "LR",
    nodesep: 18,
    ranksep: 44,
    edgesep: 10,
    marginx: 20,
    marginy: 20,
  });
  // By position, since the library keeps names as keys of plain objects.
  const keyOf = (id: string): string => String(nodes.findIndex((node) => node.id === id));
  for (const { id, label } of nodes)
    graph.setNode(keyOf(id), { width: widthOf(label) + 32, height: 34 });
  for (const { from, to, label = "" } of edges)
    graph.setEdge(keyOf(from), keyOf(to), {
      width: widthOf(label) * 0.85,
      height: label ? 14 : 0,
      labelpos: "c",
    });
  dagre.layout(graph);
  const { width = 0, height: ofBoxes = 0 } = graph.graph();
  // A long line may go round below the lowest box, or above the highest.
  const levels = graph
    .edges()
    .flatMap((edge) => (graph.edge(edge).points ?? []).map(({ y }: Point) => y));
  const top = Math.min(0, ...levels.map((y) => y - 10));
  const height = Math.max(ofBoxes, ...levels.map((y) => y + 10)) - top;
  const labelOf = (id: string): string | undefined => nodes[Number(keyOf(id))]?.label;

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it
    <section className="card scrolls" aria-label={title} tabIndex={0}>
      <svg
        className="diagram"
        width={width}
        viewBox={`0 ${top} ${width} ${height}`}
        style={{ minWidth: width * 0.7 }}
        role="img"
        aria-label={
          edges.map(({ from, to }) => `${labelOf(from)} → ${labelOf(to)}`).join("; ") || title
        }
      >
        <marker
          id={arrow}
          viewBox="0 0 8 8"
          refX="8"
          refY="4"
          markerWidth="7"
          markerHeight="7"
          orient="auto"
        >
          <path className="arrow" d="M0,0 8,4 0,8z" />
        </marker>
        {edges.map(({ from, to, label }) => {
          const { points = [], x, y } = graph.edge(keyOf(from), keyOf(to));
          return (
            <g key={`${from} ${to}`} className="edge">
              <path d={pathThrough(points)} markerEnd={`url(#${arrow})`} />
              {label && (
                <text x={x} y={y}>
                  {label}
                </text>
              )}
            </g>
          );
        })}
        {nodes.map(({ id, label, kind = "" }) => {
          const box = graph.node(keyOf(id));
          return (
            <g key={id} className={`node ${kind}`} transform={`translate(${box.x} ${box.y})`}>
              <rect
                x={-box.width / 2}
                y={-box.height / 2}
                width={box.width}
                height={box.height}
                rx={8}
              />
              <text>{label}</text>
            </g>
          );
        })}
      </svg>
    </section>
  );
}
