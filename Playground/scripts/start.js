import { serve, site } from "./site.js";

const { origin } = await serve(site, process.env.PORT ? Number(process.env.PORT) : undefined);
console.log(`The playground is at ${origin}/ until you press Ctrl+C.`);
