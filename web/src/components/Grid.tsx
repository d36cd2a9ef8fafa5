/** An editable table, a page at a time. It moves text about; the core reads it. */

import { useSignal } from "@preact/signals";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Grid, Patch } from "../document";
import { importText } from "../importing";
import { pathKey } from "../state/paths";
import { rowsOf } from "../state/rows";
import { edit, read, replace, shown } from "../state/store";
import { t } from "../strings";
import { Button, Pager, Scroller } from "./Basics";
import { Control } from "./Field";

const PAGE_ROWS = 8;
/** Past this, pasted rows go through the importer, which reports on them. */
const PASTED_ROWS = 5000;

export function GridView({ grid }: { grid: Grid }) {
  const turned = useSignal(0);
  const focusNext = useRef<string | null>(null);
  const rows = rowsOf(grid, read(grid.path));
  const pages = Math.max(1, Math.ceil(rows.count / PAGE_ROWS));
  const page = Math.min(turned.value, pages - 1);
  const first = page * PAGE_ROWS;
  const name = pathKey(grid.path);
  const faulty = shown.value.page.faults.map(([path]) => path).filter((path) => pathKey(path.slice(0, -2)) === name);
  const elsewhere = faulty.find((path) => Math.floor(Number(path.at(-2)) / PAGE_ROWS) !== page);

  const current = () => rowsOf(grid, read(grid.path));
  const spliced = (at: number, remove: number, added: string[][]): Patch => [
    [grid.path, current().splice(at, remove, added)],
    ...(grid.columns[0]?.also ?? []),
  ];
  const focus = (row: number, key: unknown) => {
    focusNext.current = `field-${name}.${row}.${key}`;
    turned.value = Math.floor(row / PAGE_ROWS);
    document.getElementById(focusNext.current)?.focus();
  };
  useLayoutEffect(() => {
    if (focusNext.current) document.getElementById(focusNext.current)?.focus();
    focusNext.current = null;
  });

  /** A new row repeats the last one's company and kind, which rarely change. */
  const [last] = rows.slice(Math.max(0, rows.count - 1), rows.count);
  const fresh = () =>
    grid.columns.map(({ path }, n) => (grid.repeated.includes(String(path[0])) ? (last?.[n] ?? "") : ""));

  /** Writes `cells` with their top left corner at `row` and `column`, as a spreadsheet would. */
  const overwrite = (row: number, column: number, cells: string[][]): Patch => {
    const old = current().slice(row, row + cells.length);
    const merged = cells.map((line, r) => (old[r] ?? fresh()).map((kept, c) => line[c - column] ?? kept));
    return spliced(row, old.length, merged);
  };
  const paste = (event: ClipboardEvent, row: number, column: number) => {
    const text = (event.clipboardData?.getData("text/plain") ?? "").replace(/[\r\n]+$/, "");
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const cells = text.split(/\r?\n/).map((line) => line.split("\t"));
    const hasHeader =
      (cells[0] ?? []).filter((cell) => /^\D/.test(cell)).length > 2 && !cells[0]?.some((cell) => /^\d/.test(cell));
    const fits =
      cells.length <= PASTED_ROWS &&
      !text.includes(";") &&
      cells.every((line) => column + line.length <= grid.columns.length);
    if (grid.pasteTarget && (hasHeader || !fits)) void importText(grid.pasteTarget, text);
    else replace(overwrite(row, column, cells), t("changed"));
  };
  const move = (event: KeyboardEvent, row: number, key: unknown) => {
    const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !(event.target instanceof HTMLInputElement) || row + step < 0 || row + step >= rows.count) return;
    event.preventDefault();
    focus(row + step, key);
  };
  const add = () => {
    edit(spliced(rows.count, 0, [fresh()]));
    focus(rows.count, grid.columns[0]?.path[0]);
  };

  return (
    <div class="table grid controls" data-grid={name}>
      <p class="caption">
        {grid.title} {rows.count > PAGE_ROWS && <small>{t("rows", rows.count)}</small>}
      </p>
      <Scroller label={grid.title}>
        <table aria-label={grid.title}>
          <thead>
            <tr>
              <th scope="col">Nº</th>
              {grid.columns.map((column) => (
                <th key={column.label} scope="col" class={column.kind === "number" ? "numeric" : ""}>
                  {column.label}
                </th>
              ))}
              <th scope="col">
                <span class="visually-hidden">{t("remove")}</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {rows.slice(first, first + PAGE_ROWS).map((cells, offset) => {
              const row = first + offset;
              return (
                <tr key={offset}>
                  <th scope="row">{row + 1}</th>
                  {grid.columns.map((column, n) => (
                    <td
                      key={n}
                      class={column.wide ? "wide" : column.kind}
                      onPaste={(event) => paste(event, row, n)}
                      onKeyDown={(event) => move(event, row, column.path[0])}
                    >
                      <Control
                        field={{ ...column, path: [...grid.path, row, ...column.path] }}
                        label={`${column.label}, ${t("row", row + 1)}`}
                        binding={{ value: cells[n] ?? "", set: (value) => edit(overwrite(row, n, [[value]])) }}
                      />
                    </td>
                  ))}
                  <td>
                    <button
                      type="button"
                      class="quiet remove"
                      aria-label={t("removeRow", row + 1)}
                      onClick={() => replace(spliced(row, 1, []), t("changed"))}
                    />
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
      </Scroller>
      <div class="table-foot">
        <div class="actions">
          <Button word="addRow" onClick={add} />
          {elsewhere && (
            <button type="button" class="danger" onClick={() => focus(Number(elsewhere.at(-2)), elsewhere.at(-1))}>
              {t("toFault", Number(elsewhere.at(-2)) + 1)}
            </button>
          )}
        </div>
        <Pager label={grid.title} page={page} pages={pages} turn={(wanted) => (turned.value = wanted)} />
      </div>
    </div>
  );
}
