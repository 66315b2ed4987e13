// The schemas that the pages share with the server bring Zod along. It would try to compile each one from a string,
// which the content security policy forbids, so this must be imported before any of them.
import { z } from "zod";

z.config({ jitless: true });
