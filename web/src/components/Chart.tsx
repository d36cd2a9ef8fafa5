import { useSignal } from "@preact/signals";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { state } from "../calculation";
import type { Chart } from "../document";
import { draw, erase } from "../runtime/plotly";
import { edit, printing, read } from "../state/store";
import { t } from "../strings";
import { TableView } from "./Table";

/** A chart out of sight waits for a pause, so that it never slows typing or the start of Python. */
const IN_SIGHT_MS = 40;
const OUT_OF_SIGHT_MS = 400;
const CHART_TABLES = ["ui", "chart_tables"];

function Plot({ chart, onFailure }: { chart: Chart; onFailure(failed: boolean): void }) {
  const element = useRef<HTMLDivElement>(null);
  const inSight = useSignal(false);
  const appearance = useSignal("");
  const drawn = useRef("");
  const content = useMemo(() => JSON.stringify(chart.figure), [chart.figure]);

  useEffect(() => {
    const plot = element.current as HTMLDivElement;
    const dark = matchMedia("(prefers-color-scheme: dark)");
    const measure = () => {
      appearance.value = `${plot.clientWidth} ${dark.matches}`;
    };
    const sight = new IntersectionObserver((entries) => (inSight.value = Boolean(entries.at(-1)?.isIntersecting)));
    const size = new ResizeObserver(measure);
    sight.observe(plot);
    size.observe(plot);
    dark.addEventListener("change", measure);
    return () => {
      sight.disconnect();
      size.disconnect();
      dark.removeEventListener("change", measure);
      erase(plot);
    };
  }, []);

  const wanted = `${appearance.value} ${printing.value} ${content}`;
  const urgent = inSight.value || printing.value;
  const idle = state.value === "ready" || state.value === "failed";
  useEffect(() => {
    if (drawn.current === wanted || !(urgent || idle)) return;
    const paint = () =>
      draw(element.current as HTMLDivElement, chart.figure).then(
        () => {
          drawn.current = wanted;
          onFailure(false);
        },
        () => onFailure(true),
      );
    const timer = setTimeout(paint, urgent ? IN_SIGHT_MS : OUT_OF_SIGHT_MS);
    return () => clearTimeout(timer);
  }, [wanted, urgent, idle]);

  return <div ref={element} class="plot" role="img" aria-label={t("chartOf", chart.title)} />;
}

export function ChartView({ chart }: { chart: Chart }) {
  const opened = useSignal(false);
  const failed = useSignal(false);
  const open = opened.value || failed.value;
  const table = chart.table && <TableView table={chart.table} untitled={!chart.tableOpen} />;
  useEffect(() => {
    if (open && !read(CHART_TABLES)) edit([[CHART_TABLES, "yes"]]);
  }, [open]);
  return (
    <div class="chart result" data-chart={chart.id}>
      <p class="caption">{chart.title}</p>
      <Plot chart={chart} onFailure={(value) => (failed.value = value)} />
      {failed.value && <p class="fault">{t("chartFailed")}</p>}
      {chart.note && <p class="hint">{chart.note}</p>}
      {chart.tableOpen ? (
        table
      ) : (
        <details class="controls" open={open} onToggle={(event) => (opened.value = event.currentTarget.open)}>
          <summary>{t("showTable")}</summary>
          {open && (table ?? <p class="hint">{t("working")}</p>)}
        </details>
      )}
    </div>
  );
}
