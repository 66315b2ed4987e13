import type { MouseEvent, ReactNode } from "react";
import { useNavigate } from "react-router";
import type { List } from "../api/queries.ts";
import { Empty, Loaded } from "./states.tsx";

export interface Column<Row> {
  head: string;
  cell(row: Row): ReactNode;
  /** `name` takes the room that is left, `number` aligns right, and `minor` comes after the others on a phone. */
  kind?: "name" | "number" | "minor" | "minor number";
}

interface TableProps<Row> {
  columns: Column<Row>[];
  rows: List<Row>;
  keyOf(row: Row): string;
  /** Where a click on the row leads. One of its cells must link there too, for the keyboard. */
  linkOf?(row: Row): string;
  empty: ReactNode;
}

export function Table<Row>({ columns, rows, keyOf, linkOf, empty }: TableProps<Row>): ReactNode {
  const navigate = useNavigate();
  function open(row: Row, { target }: MouseEvent): void {
    if (linkOf && !(target as Element).closest("a, button, dialog") && getSelection()?.isCollapsed)
      navigate(linkOf(row));
  }
  return (
    <Loaded query={rows}>
      {(items) =>
        items.length === 0 ? (
          <Empty>{empty}</Empty>
        ) : (
          <div className="table">
            <table>
              <thead>
                <tr>
                  {columns.map(({ head, kind }) => (
                    <th key={head} scope="col" className={kind}>
                      {head}
                    </th>
                  ))}
                </tr>
              </thead>
              <tbody>
                {items.map((row) => (
                  <tr key={keyOf(row)} className={linkOf && "linked"} onClick={(event) => open(row, event)}>
                    {columns.map(({ head, cell, kind }) => (
                      <td key={head} className={kind} data-label={head}>
                        {cell(row)}
                      </td>
                    ))}
                  </tr>
                ))}
              </tbody>
            </table>
            {rows.more && (
              <button type="button" className="more" onClick={rows.more}>
                Show more
              </button>
            )}
          </div>
        )
      }
    </Loaded>
  );
}
