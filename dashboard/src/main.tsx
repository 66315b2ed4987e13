import "./configure-zod.ts";
import "@fontsource-variable/inter/wght.css";
import "./styles/base.css";
import "./styles/shell.css";
import "./styles/parts.css";
import "./styles/table.css";
import "./styles/controls.css";
import "./styles/dialog.css";
import "./styles/figures.css";
import { QueryClientProvider } from "@tanstack/react-query";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { HashRouter } from "react-router";
import { queries } from "./api/queries.ts";
import { followOtherTabs, takeKeyFromLink } from "./api/session.ts";
import { App } from "./app.tsx";
import { applyTheme } from "./parts/theme.tsx";

applyTheme();
takeKeyFromLink();
followOtherTabs();
// Before the router hears of it, which would take the link for an unknown page.
addEventListener("popstate", takeKeyFromLink);

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <QueryClientProvider client={queries}>
      <HashRouter>
        <App />
      </HashRouter>
    </QueryClientProvider>
  </StrictMode>,
);
