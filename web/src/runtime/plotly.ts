/** Plotly, loaded on first use, and the page's colours for it. */

import type { PlotlyFigure } from "../document";
import { release } from "../release";

interface Plotly {
  react(element: HTMLElement, data: object[], layout: object, config: object): Promise<unknown>;
  purge(element: HTMLElement): void;
}

declare global {
  var Plotly: Plotly | undefined;
}

let loading: Promise<Plotly> | undefined;

function load(): Promise<Plotly> {
  loading ??= new Promise<Plotly>((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: release.files.plotly.url });
    script.onload = script.onerror = () => {
      if (globalThis.Plotly) return resolve(globalThis.Plotly);
      loading = undefined;
      script.remove();
      reject(new Error("plotly"));
    };
    document.head.append(script);
  });
  return loading;
}

export async function draw(element: HTMLElement, figure: PlotlyFigure): Promise<void> {
  const plotly = await load();
  if (!element.isConnected || !element.clientWidth) return;
  const style = getComputedStyle(element);
  const colour = (name: string) => style.getPropertyValue(name).trim();
  const { data, layout } = structuredClone(figure);
  for (const trace of data) if (trace.error_y) trace.error_y.color = colour("--text");
  const axis = {
    fixedrange: true,
    gridcolor: colour("--line"),
    zerolinecolor: colour("--muted"),
    linecolor: colour("--line"),
  };
  const themed = {
    ...layout,
    title: { text: "" },
    width: element.clientWidth,
    height: element.clientHeight,
    margin: { l: 8, r: 8, t: 8, b: 8 },
    font: { family: style.fontFamily, size: 12, color: colour("--text") },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    hoverlabel: { bgcolor: colour("--surface"), bordercolor: colour("--line") },
    dragmode: false,
    // Labels broken over two lines run together once they are turned on their side.
    xaxis: { ...layout.xaxis, ...axis, ...(element.clientWidth < 480 && { ticktext: undefined }) },
    yaxis: { ...layout.yaxis, ...axis },
  };
  await plotly.react(element, data, themed, { displayModeBar: false });
}

export function erase(element: HTMLElement): void {
  globalThis.Plotly?.purge(element);
}
