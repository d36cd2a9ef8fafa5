/** One interface to the two kinds of editable table: lists of records, and the blocks of text that hold sales. */

import type { Grid } from "../document";

export interface Rows {
  count: number;
  /** The cells of rows `from` to `to`, in the order of the grid's columns. */
  slice(from: number, to: number): string[][];
  /** The table's new value, with `remove` rows at `at` replaced by `rows`. */
  splice(at: number, remove: number, rows: string[][]): unknown;
}

const BLOCK_ROWS = 100;

function records(list: Record<string, string>[], keys: string[]): Rows {
  const record = (cells: string[], old?: object) => ({
    ...old,
    ...Object.fromEntries(keys.map((key, n) => [key, cells[n] ?? ""])),
  });
  return {
    count: list.length,
    slice: (from, to) => list.slice(from, to).map((row) => keys.map((key) => row[key] ?? "")),
    splice: (at, remove, rows) => [
      ...list.slice(0, at),
      ...rows.map((cells, n) => record(cells, n < remove ? list[at + n] : undefined)),
      ...list.slice(at + remove),
    ],
  };
}

function countLines(block: string): number {
  let lines = 1;
  for (let at = block.indexOf("\n"); at >= 0; at = block.indexOf("\n", at + 1)) lines++;
  return lines;
}

let counted = new Map<string, number>();

/** Where each block starts, and last the number of rows. Only blocks that changed are counted again. */
function offsets(blocks: string[]): number[] {
  const known = counted;
  counted = new Map();
  const starts = [0];
  let total = 0;
  for (const block of blocks) {
    const lines = known.get(block) ?? countLines(block);
    counted.set(block, lines);
    total += lines;
    starts.push(total);
  }
  return starts;
}

function salesRows(blocks: string[], width: number): Rows {
  const starts = offsets(blocks);
  const count = starts.at(-1) ?? 0;
  /** The blocks that hold rows `from` to `to`, and their lines. */
  const cover = (from: number, to: number) => {
    const first = Math.max(
      0,
      Math.min(
        blocks.length - 1,
        starts.findLastIndex((start) => start <= from),
      ),
    );
    const end =
      Math.max(
        first,
        starts.findLastIndex((start) => start < Math.min(to, count)),
      ) + 1;
    return { first, end, base: starts[first] ?? 0, lines: blocks.slice(first, end).flatMap((b) => b.split("\n")) };
  };
  const padded = (cells: string[]) => Array.from({ length: width }, (_, n) => cells[n] ?? "");
  return {
    count,
    slice(from, to) {
      const { base, lines } = cover(from, to);
      return lines.slice(from - base, to - base).map((line) => padded(line.split("\t")));
    },
    splice(at, remove, rows) {
      const { first, end, base, lines } = cover(at, at + remove);
      const added = rows.map((cells) =>
        padded(cells)
          .map((cell) => cell.replace(/[\t\r\n]/g, " "))
          .join("\t"),
      );
      const all = [...lines.slice(0, at - base), ...added, ...lines.slice(at - base + remove)];
      const rebuilt = [];
      for (let n = 0; n < all.length; n += BLOCK_ROWS) rebuilt.push(all.slice(n, n + BLOCK_ROWS).join("\n"));
      return [...blocks.slice(0, first), ...rebuilt, ...blocks.slice(end)];
    },
  };
}

export function rowsOf(grid: Grid, value: unknown): Rows {
  const keys = grid.columns.map((column) => String(column.path[0]));
  const list = Array.isArray(value) ? value : [];
  return grid.path[0] === "sales" ? salesRows(list, keys.length) : records(list, keys);
}
