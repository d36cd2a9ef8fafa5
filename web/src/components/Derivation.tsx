import { useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { describe, whileBusy } from "../calculation";
import type { Derivation } from "../document";
import { ask } from "../runtime/engine";
import { t, type Word } from "../strings";
import { Button, Dialog, List } from "./Basics";
import { CellView, explained, Origins, Sources } from "./Cell";

function Part({ word, when, children }: { word: Word; when: unknown; children: ComponentChildren }) {
  if (!when) return null;
  return (
    <div>
      <h4>{t(word)}</h4>
      {children}
    </div>
  );
}

function Steps({ derivation: d }: { derivation: Derivation }) {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), [d]);
  return (
    <div class="stack derivation">
      <div>
        <h3 ref={heading} tabIndex={-1}>
          {d.title}
        </h3>
        <p class="amount">{d.value}</p>
        <Origins origins={d.origins} />
      </div>
      <Part word={d.operands.length ? "formula" : "basis"} when={d.formula}>
        <p class="formula">{d.formula}</p>
      </Part>
      <Part word="operands" when={d.operands.length}>
        <dl class="operands">
          {d.operands.map(({ label, cell }, n) => (
            <div key={n}>
              <dt>{label}</dt>
              <dd>
                <CellView cell={cell} />
              </dd>
            </div>
          ))}
        </dl>
      </Part>
      <Part word="rounding" when={d.rounding}>
        <p>{d.rounding}</p>
      </Part>
      <Part word="legal" when={d.legal}>
        <p>{d.legal}</p>
      </Part>
      <Part word="source" when={d.source}>
        <Sources text={d.source} />
      </Part>
      <Part word="assumptions" when={d.assumptions.length}>
        <List items={d.assumptions} />
      </Part>
    </div>
  );
}

/** A figure's derivation. Its operands open their own, down to the inputs. */
export function DerivationDialog() {
  const wanted = explained.value;
  const found = useSignal<Derivation | string | null>(null);
  useEffect(() => {
    if (!wanted) {
      found.value = null;
      return;
    }
    void whileBusy(async () => {
      const answer = await ask({ request: () => ({ ...wanted.question, op: "explain", ref: wanted.ref }) }).then(
        ({ derivation, error }) => derivation ?? error?.problems.join(" ") ?? null,
        describe,
      );
      if (explained.value === wanted) found.value = answer;
    });
  }, [wanted]);
  useEffect(() => {
    const close = () => (explained.value = null);
    addEventListener("hashchange", close);
    return () => removeEventListener("hashchange", close);
  }, []);
  if (!wanted) return null;
  const current = found.value ?? t("waiting");
  return (
    <Dialog title={t("howCalculated")} close={() => (explained.value = null)}>
      {wanted.ref.length > 1 && (
        <Button word="back" onClick={() => (explained.value = { ...wanted, ref: wanted.ref.slice(0, -1) })} />
      )}
      {typeof current === "string" ? <p role="status">{current}</p> : <Steps derivation={current} />}
    </Dialog>
  );
}
