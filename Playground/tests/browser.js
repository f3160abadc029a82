// Opens the built playground in headless Chromium, on loopback and under a sub-path.
import { existsSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { chromium } from "playwright-core";
import { serve, site } from "../scripts/site.js";

/** Only a bound on a hang. No test is timed. */
const LONGEST_WAIT_MS = 120_000;

function findChromium() {
    const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
    const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
    if (!found) {
        throw new Error("There is no chromium on the PATH. Install it, or set CHROMIUM to the path of Chromium or Chrome.");
    }

    return found;
}

export async function openPlayground() {
    const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-quic"] });
    const server = await serve(dirname(site), 0);
    const context = await browser.newContext({
        viewport: { width: 1280, height: 760 },
        permissions: ["clipboard-read", "clipboard-write"],
    });
    context.setDefaultTimeout(LONGEST_WAIT_MS);
    const page = await context.newPage();
    const address = `${server.origin}/${basename(site)}/`;

    /** @type {{ requests: string[], errors: string[] }} */
    const seen = { requests: [], errors: [] };
    context.on("request", (request) => seen.requests.push(request.url()));
    page.on("pageerror", (error) => seen.errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && seen.errors.push(message.text()));
    await page.goto(address);

    /** Waits until the parts that match have their answers. */
    const settle = (selector = "") => page.waitForFunction((busy) => !document.querySelector(busy), `${selector}[aria-busy=true]`);

    /** Types over the text of an editor. @param {string} name @param {string} text */
    async function write(name, text) {
        await page.getByRole("textbox", { name, exact: true }).press("ControlOrMeta+a");
        await page.keyboard.insertText(text);
    }

    return {
        page,
        address,
        seen,
        settle,
        write,

        /** @param {string} definition @param {string} input */
        async enter(definition, input) {
            await write("Definition", definition);
            await write("Input", input);
            await settle();
        },

        /** @param {string} name */
        async chooseExample(name) {
            await page.getByLabel("Examples").selectOption(name);
            await settle();
        },

        /** @param {string} name */
        async chooseTab(name) {
            await page.getByRole("tab", { name }).click();
            await settle();
        },

        /** @param {string} name */
        press: (name) => page.getByRole("button", { name, exact: true }).click(),

        /** The text of all that match, with a line feed between two. @param {string} selector */
        textOf: async (selector) => (await page.locator(selector).allTextContents()).join("\n"),

        async close() {
            await browser.close();
            await server.close();
        },
    };
}
