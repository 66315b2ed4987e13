import { Moon, Sun } from "lucide-react";
import { type ReactNode, useState } from "react";
import { keep, recall } from "../api/kept.ts";

/** Without a choice of the user's, the system's holds. */
export function applyTheme(theme = recall("theme")): void {
  if (theme) document.documentElement.dataset.theme = theme;
}

const isDark = (): boolean =>
  (document.documentElement.dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches && "dark")) === "dark";

export function ThemeButton(): ReactNode {
  const [dark, setDark] = useState(isDark);
  const next = dark ? "light" : "dark";
  function change(): void {
    keep("theme", next);
    applyTheme(next);
    setDark(!dark);
  }
  return (
    <button
      type="button"
      className="icon-button"
      onClick={change}
      aria-label={`Use the ${next} theme`}
      title={`Use the ${next} theme`}
    >
      {dark ? <Sun /> : <Moon />}
    </button>
  );
}
