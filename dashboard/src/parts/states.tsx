import type { ReactNode } from "react";
import type { Answer } from "../api/queries.ts";

export const Empty = ({ children }: { children: ReactNode }): ReactNode => <p className="empty">{children}</p>;

export const Loading = (): ReactNode => <div className="loading" role="status" aria-label="Loading" />;

export const Trouble = ({ children }: { children: ReactNode }): ReactNode => (
  <p className="trouble" role="alert">
    {children}
  </p>
);

/** Shows an answer once it is there. One that could not be refreshed stays, and says so. */
export function Loaded<Data>({ query, children }: { query: Answer<Data>; children(data: Data): ReactNode }): ReactNode {
  const { data, error } = query;
  if (data === undefined) {
    return error ? <Trouble>{error.message}</Trouble> : <Loading />;
  }
  return (
    <>
      {error && <Trouble>This may be out of date: {error.message}</Trouble>}
      {children(data)}
    </>
  );
}
