import { useSignal, useSignalEffect } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { state } from "../calculation";
import { type Section, walk } from "../document";
import { release } from "../release";
import { addressOf, destination } from "../state/address";
import { language, outdated, printing, shown, view } from "../state/store";
import { t } from "../strings";
import { Blocks } from "./Blocks";
import { DerivationDialog } from "./Derivation";
import { Header } from "./Header";
import { Banners, Toasts } from "./Status";

const ANNOUNCE_AFTER_MS = 700;

/** Tells a screen reader the answer, once typing has paused. */
function Announcer() {
  const said = useSignal("");
  useSignalEffect(() => {
    const { page, live } = shown.value;
    const parts = [...walk(page.blocks)].map((block) => {
      if (block.type === "note" && block.tone === "bad") return [block.text, ...block.details.slice(0, 1)].join(" ");
      return block.type === "answer" ? block.sentence : "";
    });
    const timer = setTimeout(() => {
      said.value = live ? parts.filter(Boolean).join(" ") : "";
    }, ANNOUNCE_AFTER_MS);
    return () => clearTimeout(timer);
  });
  return (
    <p class="visually-hidden" role="status" data-testid="announcement">
      {said}
    </p>
  );
}

function Contents({ sections }: { sections: Section[] }) {
  if (sections.length < 4) return null;
  return (
    <nav class="contents" aria-label={t("onThisPage")}>
      {sections.map((section) => (
        <a
          key={section.id}
          href={addressOf(`${view.value}/${section.id}`)}
          onClick={() => (destination.value = section.id)}
        >
          {section.title}
        </a>
      ))}
    </nav>
  );
}

function Main() {
  const { page, question } = shown.value;
  const arrived = question.view === view.value;
  const title = arrived
    ? page.title
    : (release.views.find((own) => own.name === view.value)?.title[language.value] ?? "");
  const wanted = destination.value;

  useEffect(() => {
    document.title = `${title} · Conta Gráfica`;
  }, [title]);
  useEffect(() => {
    if (wanted === null || !arrived) return;
    const target = document.getElementById(wanted ? `section-${wanted}` : "title");
    if (wanted) target?.scrollIntoView();
    else scrollTo(0, 0);
    target?.focus({ preventScroll: true });
    destination.value = null;
  }, [wanted, arrived]);

  // The list of sections comes after the answer, which comes first.
  const first = page.blocks.findIndex((block) => block.type === "section");
  const sections = page.blocks.filter((block): block is Section => block.type === "section" && !block.folded);
  const opening = first < 0 ? page.blocks : page.blocks.slice(0, first);
  return (
    <main
      id="main"
      class={`${outdated.value ? "outdated" : ""} ${printing.value ? "printing" : ""}`}
      key={view.value}
      data-view={arrived ? view.value : ""}
    >
      <h1 id="title" tabIndex={-1}>
        {title}
      </h1>
      {arrived ? (
        <>
          <p class="lead">{page.lead}</p>
          <Blocks blocks={opening} level={2} />
          <Contents sections={sections} />
          <Blocks blocks={page.blocks.slice(opening.length)} level={2} />
        </>
      ) : (
        <p class="placeholder">
          {t(state.value === "busy" || state.value === "loading" ? "waiting" : "notCalculated")}
        </p>
      )}
    </main>
  );
}

export function App() {
  return (
    <>
      <Header />
      <Banners />
      <Main />
      <footer class="site-footer">
        <p>
          {t("footer")} {t("legend")}
        </p>
        <p>
          Conta Gráfica · {t("version")} {release.version} · <a href="notices.txt">{t("notices")}</a>
        </p>
      </footer>
      <Toasts />
      <DerivationDialog />
      <Announcer />
    </>
  );
}
