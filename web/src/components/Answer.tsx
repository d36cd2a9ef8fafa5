import { useSignal } from "@preact/signals";
import { useEffect, useRef } from "preact/hooks";
import { state } from "../calculation";
import type { Answer, Stat } from "../document";
import { outdated } from "../state/store";
import { t } from "../strings";
import { CellView, Origins } from "./Cell";

const figureOf = ({ cell }: Stat) => (typeof cell !== "string" && cell.type === "figure" ? cell : undefined);

/** Stays at the top of the window once the answer has scrolled away, so that edits further down show their effect. */
function Headline({ stat }: { stat: Stat }) {
  const element = useRef<HTMLDivElement>(null);
  const passed = useSignal(false);
  const figure = figureOf(stat);
  useEffect(() => {
    const watcher = new IntersectionObserver(([entry]) => {
      passed.value = Boolean(entry && !entry.isIntersecting && entry.boundingClientRect.top < 0);
    });
    if (element.current) watcher.observe(element.current);
    return () => watcher.disconnect();
  }, []);
  return (
    <div class="headline" ref={element}>
      <p class="label">{stat.label}</p>
      <p class="amount" data-testid={stat.key.replaceAll("_", "-")} data-value={figure?.value}>
        <CellView cell={stat.cell} />
      </p>
      <Origins origins={figure?.origins ?? []} />
      {passed.value && (
        <p class="pinned" aria-hidden="true">
          {stat.label}{" "}
          <strong>
            {figure?.estimated ? "≈\u00a0" : ""}
            {figure?.text}
          </strong>
        </p>
      )}
    </div>
  );
}

function Pending() {
  return (
    <p class="answer placeholder">
      {t(state.value === "busy" || state.value === "loading" ? "waiting" : "notCalculated")}
    </p>
  );
}

export function AnswerView({ answer }: { answer: Answer }) {
  if (outdated.value) return <Pending />;
  return (
    <div class="answer">
      <p class="sentence">{answer.sentence}</p>
      {answer.headline && <Headline stat={answer.headline} />}
      {answer.stats.length > 0 && (
        <dl class="stats">
          {answer.stats.map((stat) => (
            <div key={stat.key}>
              <dt>{stat.label}</dt>
              <dd>
                <span class="amount" data-testid={stat.key.replaceAll("_", "-")} data-value={figureOf(stat)?.value}>
                  <CellView cell={stat.cell} />
                </span>
                {stat.detail && <small>{stat.detail}</small>}
              </dd>
            </div>
          ))}
        </dl>
      )}
      {answer.caveat && <p class="caveat">{answer.caveat}</p>}
    </div>
  );
}
