import { runCommand } from "../actions";
import type { Cell, Table } from "../document";
import { edit, printing } from "../state/store";
import { t } from "../strings";
import { Pager, Scroller } from "./Basics";
import { CellView } from "./Cell";

const LONG_TEXT = 28;

/** What a cell shows as running text, which may need to wrap. */
function prose(cell: Cell): string {
  if (typeof cell === "string") return cell;
  return cell.type === "absent" || (cell.type === "sources" && !cell.text.startsWith("http")) ? cell.text : "";
}

function Row({ cells, table }: { cells: Cell[]; table: Table }) {
  return (
    <tr>
      {cells.map((cell, n) => {
        const length = cell === "—" ? "none" : prose(cell).length > LONG_TEXT ? "long" : "";
        const kind = `${table.columns[n]?.numeric ? "numeric" : ""} ${length}`;
        const Tag = n === 0 && cell !== "" ? "th" : "td";
        return (
          <Tag key={n} class={kind} data-label={table.columns[n]?.label} scope={Tag === "th" ? "row" : undefined}>
            <CellView cell={cell} />
          </Tag>
        );
      })}
    </tr>
  );
}

export function TableView({ table, untitled }: { table: Table; untitled?: boolean }) {
  // On a phone, a row of a wide table becomes a small card.
  const stacks = !table.editable && table.columns.length > 2;
  return (
    <div class={`table ${table.editable ? "controls" : "result"} ${stacks ? "stacks" : ""}`} data-table={table.id}>
      {!untitled && <p class="caption">{table.title}</p>}
      <Scroller label={table.title}>
        <table aria-label={table.title}>
          <thead>
            <tr>
              {table.columns.map((column, n) => (
                <th key={n} scope="col" class={column.numeric ? "numeric" : ""}>
                  {column.label}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.rows.map((cells, n) => (
              <Row key={n} cells={cells} table={table} />
            ))}
          </tbody>
          {table.totals && (
            <tfoot>
              <Row cells={table.totals} table={table} />
            </tfoot>
          )}
        </table>
      </Scroller>
      <div class="table-foot">
        <p class="hint">
          {table.note} {printing.value && table.pages > 1 && t("printedInPart")}
        </p>
        <Pager
          label={table.title}
          page={table.page}
          pages={table.pages}
          turn={(page) => edit([[["ui", "pages", table.id], page]])}
        />
        {!table.editable && table.columns.some((column) => column.numeric) && (
          <button
            type="button"
            class="quiet download"
            aria-label={t("downloadTable", table.title)}
            onClick={() => runCommand(`export:csv:${table.id}`)}
          >
            CSV
          </button>
        )}
      </div>
    </div>
  );
}
