import type { ReactNode } from "react";
import { ABOUT_HOLDS, HoldsTable } from "../cards/holds.tsx";
import { PageHead } from "../parts/layout.tsx";

export const HoldsPage = (): ReactNode => (
  <>
    <PageHead title="Holds" about={ABOUT_HOLDS} />
    <div className="card">
      <HoldsTable />
    </div>
  </>
);
