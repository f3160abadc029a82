// Where the built playground is, and how it is served.
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

/** @param {string} path From the root of the repository. */
export const pathOf = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const site = pathOf("artifacts/playground");

/**
 * Serves static files to this machine only.
 * @param {string} folder
 * @param {number | undefined} port Without one, the first that is free from 8000 on.
 */
export async function serve(folder, port) {
    const server = await context({ logLevel: "silent" });
    const served = await server.serve({ servedir: folder, host: "127.0.0.1", port });
    return { origin: `http://127.0.0.1:${served.port}`, close: () => server.dispose() };
}
