import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { createServer } from "node:http";
import { basename } from "node:path";
import { after, beforeEach, test } from "node:test";
import { pathOf } from "../scripts/site.js";
import { openPlayground } from "./browser.js";

/** Each stage needs a machine with some billions of states, and works until it passes the limit. Checking all takes many minutes. */
const COSTLY = Array(300).fill('require aperiodic; replace "[ab]*a[ab]{30}c" with "x"').join("\nthen ");

// The tests share one page, since starting .NET is most of their cost.
const { page, address, seen, settle, write, enter, chooseExample, chooseTab, press, textOf, close } = await openPlayground();
const output = () => textOf("#output .cm-line");
const litState = () => textOf("#diagram .node.lit text");

after(close);
beforeEach(() => chooseTab("As written"));

test("it starts with an example, and answers as one types", async () => {
    assert.equal(await output(), "Ada Lovelace");
    assert.equal(await textOf("#verdict"), "ok");
    assert.match(await textOf("#facts div"), /^size3 states, 1 register\ncopylessyes$/m);

    await page.getByRole("textbox", { name: "Input" }).press("End");
    await page.keyboard.type(" K.");
    await settle();
    assert.equal(await output(), "Ada K. Lovelace");
});

test("a step moves the head, and shows the registers, the state and the rule", async () => {
    await chooseExample("SwapName");
    await write("Input", "😀b, c");
    await settle();
    const now = () => Promise.all(["#tape [aria-current]", "#registers dd", "#diagram .node.lit text", "#definition .lit"].map(textOf));
    await press("Step");
    await press("Step");
    assert.deepEqual((await now()).slice(0, 3), [",", '"😀b"', "InFamily"]);
    assert.equal((await now())[3]?.replaceAll("\n", ""), "',' -> Gap");

    await page.getByRole("slider").press("ArrowRight");
    assert.deepEqual((await now()).slice(0, 3), ["␣", '"😀b"', "Gap"]);

    await press("Last");
    assert.deepEqual([await litState(), await textOf("#emitted")], ["accept", "c 😀b"]);
});

test("the other forms can be read and stepped through, and the arrow keys choose among them", async () => {
    await chooseExample("AutoLink");
    const expected = await output();
    for (const start of [/^twoway\n/, /^sst\n[^]*require copyless/]) {
        await page.getByRole("tab", { selected: true }).press("ArrowRight");
        await settle();
        await press("Last");
        assert.match(await textOf("#listing .cm-line"), start);
        assert.deepEqual([await litState(), await textOf("#emitted")], ["accept", expected]);
    }

    await page.getByRole("tab", { selected: true }).press("ArrowRight");
    await settle();
    assert.match(await textOf("#listing .cm-line"), /partial class Example/);
});

test("a diagnostic is underlined at its place, and its fix mends the text", async () => {
    await enter("// 😀\nstate Main { any { emit it } -> Mian; end -> accept }", "ab");
    assert.match(await textOf("#problems li"), /^error TGEN002 .*Mian/);
    assert.equal(await textOf(".cm-lintRange-error"), "Mian");
    assert.equal(await page.locator("#output").isVisible(), false);

    await press("Fix");
    await settle();
    assert.deepEqual([await textOf("#verdict"), await output()], ["ok", "ab"]);
});

test("a rejection gives its message, and marks its character", async () => {
    await enter('replace "[0-9]" with "#"\notherwise reject "not a digit"', "12😀3");
    assert.equal(await textOf("#output-note"), "Rejected at position 2: not a digit");
    assert.equal(await textOf("#input .rejected"), "😀");
});

test("the menu has every example, and a chain with a table is stepped through by stages", async () => {
    const files = readdirSync(pathOf("examples"), { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".sst"));
    const offered = await page.locator("#examples optgroup option").allTextContents();
    assert.deepEqual(offered.sort(), files.map((path) => basename(path, ".sst")).sort());

    await chooseExample("Slug");
    assert.equal(await output(), "cafe-strasse");
    await page.getByLabel("Stage").selectOption("stage 4");
    await settle("#view");
    assert.equal((await textOf("#tape li")).replaceAll("\n", ""), "begin-cafe-strasse-end");
});

test("a link holds both texts, and Back brings back what an example has replaced", async () => {
    const [definition, input] = ['// é & 100% #\nreplace "a+" with "<$0>"', "baa +\n😀"];
    await enter(definition, input);
    await press("Copy link");
    await page.getByText("The link is copied.").waitFor();
    const link = await page.evaluate(() => navigator.clipboard.readText());
    await chooseExample("Reverse");
    await page.goBack();
    await page.locator("#definition").getByText("100%").waitFor();

    await page.goto("about:blank");
    await page.goto(link);
    await settle();
    assert.deepEqual([await textOf("#definition .cm-line"), await output()], [definition, "b<aa> +\n😀"]);
});

test("markup stays text in every view", async () => {
    const markup = "</text><img id=planted src=x onerror=alert(1)>&amp;";
    const planted = page.locator("#planted");
    await enter(`registers X\nstate S { '!' -> reject "${markup}"; any { X += "${markup}"; emit it }; end { emit X } -> accept }`, "<!");
    await press("Last");
    for (const selector of ["#output-note", "#position", "#registers", "#diagram"]) {
        assert.ok((await textOf(selector)).includes(markup), selector);
    }

    for (const tab of ["2DFT", "Copyless SST", "C#", "As written"]) {
        assert.equal(await planted.count(), 0);
        await chooseTab(tab);
    }

    await enter(`test "a" => "${markup}"\nstate S { any { emit it }; end -> accept }`, markup);
    await press("Last");
    for (const selector of ["#problems", "#output", "#emitted", "#tape"]) {
        assert.ok((await textOf(selector)).replaceAll("␣", " ").includes(markup), selector);
    }

    assert.equal(await planted.count(), 0);
});

test("a costly definition leaves the page alive, and is given up for the next", async () => {
    await write("Definition", COSTLY);
    await page.getByRole("button", { name: "Stop" }).waitFor();
    await write("Input", "typed meanwhile");
    assert.equal(await textOf("#input .cm-line"), "typed meanwhile");
    assert.equal(await page.locator("#diagnostics").getAttribute("aria-busy"), "true");

    const ended = Promise.race(page.workers().map((worker) => worker.waitForEvent("close", { timeout: 0 })));
    await enter('replace "typed" with "done"', "typed at last");
    assert.equal(await output(), "done at last");
    await ended;
});

test("Stop gives up the work, and an edit starts it again", async () => {
    await write("Definition", COSTLY);
    await press("Stop");
    await settle();
    assert.match(await textOf("#notice"), /^Stopped/);

    await enter('replace "a" with "b"', "aa");
    assert.equal(await output(), "bb");
});

test("Tab leaves each editor, and a phone needs no sideways scrolling", async () => {
    await chooseExample("SwapName");
    await page.setViewportSize({ width: 360, height: 740 });
    await page.getByRole("textbox", { name: "Definition" }).focus();
    const reached = new Set();
    for (let presses = 0; presses < 12; presses++) {
        await page.keyboard.press("Tab");
        reached.add(await page.evaluate(() => document.activeElement?.ariaLabel ?? document.activeElement?.textContent));
    }

    const missed = ["Input", "Output", "As written", "Step", "Step of the run"].filter((name) => !reached.has(name));
    assert.deepEqual(missed, []);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);

    const diagramScrolls = () => page.locator("#diagram").evaluate((box) => box.scrollWidth > box.clientWidth);
    assert.equal(await diagramScrolls(), true);
    await page.getByLabel("Fit to width").check();
    assert.equal(await diagramScrolls(), false);
});

test("all this has asked only for the playground's own files, and logged no error", () => {
    const isOwn = (/** @type {string} */ url) => url.startsWith(address) || url.startsWith(`blob:${new URL(address).origin}/`);
    assert.ok(
        seen.requests.some((url) => url.endsWith(".wasm")),
        "The requests of workers are not seen.",
    );
    assert.deepEqual(
        seen.requests.filter((url) => !isOwn(url)),
        [],
    );
    assert.deepEqual(seen.errors, []);
});

test("the policy keeps the page and its workers from another origin", async (context) => {
    let visits = 0;
    const other = createServer((_, response) => response.writeHead(200, { "access-control-allow-origin": "*" }).end(String(++visits)));
    await new Promise((resolve) => other.listen(0, "127.0.0.1", () => resolve(null)));
    context.after(() => other.close());
    const url = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (other.address()).port}/`;
    const visit = (/** @type {string} */ target) =>
        fetch(target).then(
            () => "allowed",
            () => "refused",
        );

    // Leaves only the three workers that are in use, and none that is being ended.
    await page.reload();
    await settle();
    const outcomes = await Promise.all([page.evaluate(visit, url), ...page.workers().map((worker) => worker.evaluate(visit, url))]);

    assert.deepEqual(outcomes, Array(4).fill("refused"));
    assert.equal(await visit(url), "allowed");
    assert.equal(visits, 1);
});
