import {
  Bell,
  BookOpen,
  Bot,
  CalendarCheck,
  Gauge,
  Globe,
  Hourglass,
  KeyRound,
  LayoutDashboard,
  LogOut,
  ReceiptText,
  ScrollText,
  Search,
  ShieldCheck,
  Store,
  Tags,
  UserCheck,
  Wallet,
} from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { Link, useLocation, useNavigate } from "react-router";
import type { Caller } from "../../../schemas/access/key.ts";
import { isAdmin } from "../api/roles.ts";
import { setKey } from "../api/session.ts";
import { PendingCount } from "../approval/pending-count.tsx";
import { useAddress } from "../view.ts";
import { ThemeButton } from "./theme.tsx";

const SECTIONS = [
  { path: "/", label: "Overview", Icon: LayoutDashboard },
  { path: "/endpoints", label: "Endpoints", Icon: Globe },
  { path: "/payments", label: "Payments", Icon: ReceiptText },
  { path: "/approvals", label: "Approvals", Icon: UserCheck, Count: PendingCount },
  { path: "/agents", label: "Agents", Icon: Bot },
  { path: "/tags", label: "Tags", Icon: Tags },
  { path: "/budgets", label: "Budgets", Icon: Gauge },
  { path: "/holds", label: "Holds", Icon: Hourglass },
  { path: "/selling", label: "Selling", Icon: Store },
  { path: "/statements", label: "Statements", Icon: CalendarCheck },
  { path: "/wallets", label: "Wallets", Icon: Wallet },
  { path: "/alerts", label: "Alerts", Icon: Bell },
  { path: "/policies", label: "Policies", Icon: ShieldCheck },
  { path: "/keys", label: "Keys", Icon: KeyRound, isForAdmins: true },
  { path: "/audit", label: "Audit log", Icon: ScrollText, isForAdmins: true },
];

/** On a phone the sections scroll sideways, and the open one may be past the edge. */
function centerInNavigation(link: HTMLAnchorElement | null): void {
  const navigation = link?.parentElement;
  if (link && navigation) navigation.scrollLeft = link.offsetLeft - (navigation.clientWidth - link.offsetWidth) / 2;
}

export const Brand = (): ReactNode => (
  <span className="brand">
    <img src="./favicon.svg" alt="" width="24" height="24" />
    Tollbook
  </span>
);

export function Shell({ caller, children }: { caller: Caller; children: ReactNode }): ReactNode {
  const { to } = useAddress();
  const navigate = useNavigate();
  const { pathname } = useLocation();
  const main = useRef<HTMLElement>(null);
  const shown = useRef(pathname);
  // A new page starts at its top, for the eye and for the keyboard.
  useEffect(() => {
    if (shown.current === pathname) return;
    shown.current = pathname;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [pathname]);
  const isOpen = (section: string): boolean =>
    [pathname, `${pathname}s`].includes(section) || pathname.startsWith(`${section}/`);

  return (
    <div className="shell">
      <button type="button" className="skip button" onClick={() => main.current?.focus()}>
        Skip to the content
      </button>
      <aside>
        <Brand />
        <form className="search" action={(form) => navigate(to("/search", { q: `${form.get("q")}`.trim() }))}>
          <Search />
          <input
            name="q"
            aria-label="Search everything"
            placeholder="Search"
            autoComplete="off"
            enterKeyHint="search"
          />
        </form>
        <nav aria-label="Sections">
          {SECTIONS.filter(({ isForAdmins }) => !isForAdmins || isAdmin(caller)).map(({ path, label, Icon, Count }) => (
            <Link
              key={path}
              to={to(path)}
              aria-current={isOpen(path) && "page"}
              ref={isOpen(path) ? centerInNavigation : undefined}
            >
              <Icon />
              {label}
              {Count && <Count />}
            </Link>
          ))}
        </nav>
        <div className="account">
          <span className="who">
            <bdi>{caller.project}</bdi>
            <small>{caller.role} key</small>
          </span>
          <a className="icon-button" href="docs" aria-label="API reference" title="API reference">
            <BookOpen />
          </a>
          <ThemeButton />
          <button
            type="button"
            className="icon-button"
            onClick={() => setKey(null)}
            aria-label="Sign out"
            title="Sign out"
          >
            <LogOut />
          </button>
        </div>
      </aside>
      <main ref={main} tabIndex={-1}>
        {children}
      </main>
    </div>
  );
}
