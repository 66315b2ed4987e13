// Discards the stored states of the embedded store in this folder. Tollbook must be stopped.
import { discardEndpointStates, openEmbeddedDatabase } from "../../store/index.ts";

const database = await openEmbeddedDatabase(process.argv[2] as string);
await discardEndpointStates(database.write);
await database.close();
