// Builds the playground as static files.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { pathOf, site } from "./site.js";

rmSync(site, { recursive: true, force: true });
publishEngine();
const bundled = await build({
    absWorkingDir: pathOf("Playground"),
    entryPoints: ["main.ts", "engine.worker.ts", "layout.worker.ts", "style.css", "index.html"].map((name) => `page/${name}`),
    outdir: site,
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2022",
    loader: { ".html": "copy" },
    define: { EXAMPLE_FILES: JSON.stringify(exampleFiles()) },
    metafile: true,
});
writeFileSync(join(site, "licences.txt"), licencesOf(Object.keys(bundled.metafile.inputs)));
console.log(`The playground's files are in ${site}.`);

function publishEngine() {
    // Names have fingerprints, so the files of an earlier build would pile up.
    const published = pathOf("Playground/Browser/bin/published");
    rmSync(published, { recursive: true, force: true });

    // The build of the solution has analysed the projects that it holds.
    const options = ["--output", published, "--verbosity", "quiet", "-p:RunAnalyzers=false"];
    const { error, status } = spawnSync("dotnet", ["publish", pathOf("Playground/Browser"), ...options], { stdio: "inherit" });
    if (status !== 0) {
        console.error(error ? `The playground needs the .NET 10 SDK: ${error.message}` : "The playground's engine did not build.");
        process.exit(1);
    }

    // Some static hosts hide a folder whose name starts with an underscore.
    cpSync(join(published, "wwwroot/_framework"), join(site, "dotnet"), { recursive: true });
}

function exampleFiles() {
    const folder = pathOf("examples");
    return readdirSync(folder, { recursive: true, encoding: "utf8" })
        .filter((path) => /\.(sst|tsv)$/.test(path))
        .sort()
        .map((path) => ({ path: path.replaceAll("\\", "/"), text: readFileSync(join(folder, path), "utf8") }));
}

/** @param {string[]} sources */
function licencesOf(sources) {
    const packages = new Set(sources.flatMap((path) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
    const notices = [...packages].sort().map((path) => {
        const folder = pathOf(`Playground/${path}`);
        const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
        const files = readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
        return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(join(folder, file), "utf8"))].join("\n\n");
    });
    return notices.join("\n\n");
}
