import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { send } from "../api/client.ts";
import { CANNOT_READ, cannotRead } from "../api/roles.ts";
import { keptKey, lastRefusal, setKey } from "../api/session.ts";
import { Brand } from "../parts/shell.tsx";
import { Trouble } from "../parts/states.tsx";

export function SignInPage(): ReactNode {
  const { mutate, error, isPending } = useMutation({
    async mutationFn(key: string) {
      if (!/^[!-~]+$/.test(key)) throw new Error("A key is printable ASCII with no spaces.");
      await send("v1/me", { key });
      setKey(key);
    },
  });
  useEffect(() => {
    document.title = "Sign in · Tollbook";
  }, []);
  const trouble = cannotRead(error) ? CANNOT_READ : (error?.message ?? lastRefusal());
  const earlierKey = keptKey();
  return (
    <main className="sign-in">
      <Brand />
      <form className="card form" action={(form) => mutate(`${form.get("key")}`.trim())}>
        <h1>Sign in</h1>
        <p className="muted">Use an admin or agent key. The first start of the server printed the owner's.</p>
        <label>
          API key
          <input name="key" type="password" required autoComplete="current-password" placeholder="tb_…" />
        </label>
        {trouble && <Trouble>{trouble}</Trouble>}
        <button type="submit" className="button primary" disabled={isPending}>
          Sign in
        </button>
        {earlierKey !== null && (
          <button type="button" className="button" onClick={() => setKey(earlierKey)}>
            Go on with the earlier key
          </button>
        )}
        <small className="muted">The key stays in this browser until you sign out.</small>
      </form>
    </main>
  );
}
