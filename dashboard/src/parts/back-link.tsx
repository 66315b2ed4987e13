// The way back from one thing to the list that it was opened from, with the filters that the list had.
import { ChevronLeft } from "lucide-react";
import { type ReactNode, useEffect } from "react";
import { Link, useLocation } from "react-router";

// It is kept for each tab, and outlives a reload.
const STORED_AS = "tollbook.list";

/** Notes the address of a page that others may lead back to. */
export function useRememberedList(isList: boolean): void {
  const { pathname, search } = useLocation();
  useEffect(() => {
    try {
      if (isList) sessionStorage.setItem(STORED_AS, pathname + search);
    } catch {
      // Where storage is forbidden, the way back leads to the whole list.
    }
  }, [isList, pathname, search]);
}

function lastList(): string {
  try {
    return sessionStorage.getItem(STORED_AS) ?? "";
  } catch {
    return "";
  }
}

const pathOf = (address: string): string | undefined => address.split("?")[0];

export function BackLink({ to, label }: { to: string; label: string }): ReactNode {
  const list = lastList();
  return (
    <Link className="back" to={pathOf(list) === pathOf(to) ? list : to}>
      <ChevronLeft />
      {label}
    </Link>
  );
}
