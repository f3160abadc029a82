import { lintKeymap } from "@codemirror/lint";
import { keymap } from "@codemirror/view";
import { byId, element, part, showValues } from "./dom";
import { code, Editor, exactText } from "./editor";
import { examples } from "./examples";
import { type Fresh, Job, setProgress } from "./job";
import { Lane } from "./lane";
import { csharp, sst } from "./languages";
import { linkTo, type Texts, textsInAddress } from "./link";
import { showProblems } from "./problems";
import type { Engine, Form, Layout, TextAnswer } from "./protocol";
import { Stepper } from "./stepper";
import { setUpTabs } from "./tabs";

type View = "written" | Form | "csharp";

const FIRST_EXAMPLE = "SwapName";
const SAVE_PAUSE_MS = 400;

// Facts and constructions can take far longer than a run, so they have a worker of their own.
const resultLane = new Lane<Engine>("engine.worker.js");
const detailLane = new Lane<Engine>("engine.worker.js");
const layoutLane = new Lane<Layout>("layout.worker.js");
const results = new Job(["diagnostics", "result"], showResults);
const details = new Job(["view", "facts-pane"], showDetails);

const definition = new Editor("definition", "Definition", [code, sst, keymap.of(lintKeymap)], onEdit);
const input = new Editor("input", "Input", exactText, onInputEdit);
const output = new Editor("output", "Output", exactText);
const listing = new Editor("listing", "Generated text", code);
const menu = byId("examples", HTMLSelectElement);
const stages = byId("stages", HTMLSelectElement);
const stepper = new Stepper((rule, hasStepped) => {
    const editor = view === "written" ? definition : listing;
    editor.mark(rule);
    if (rule && hasStepped) {
        editor.scrollTo(rule);
    }
});

let view: View = "written";
let saveTimer: number | undefined;

/** Whether an example has just been chosen, and is waiting for the input of its first test. */
let wantsSample = false;

async function showResults(fresh: Fresh): Promise<void> {
    const checked = await fresh(resultLane.ask("Check", definition.text));
    showProblems(checked, definition.view);
    setProgress("diagnostics", "done");
    if (wantsSample) {
        input.text = checked.sampleInput;
        wantsSample = false;
    }

    const run = await fresh(resultLane.ask("Run", definition.text, input.text));
    output.text = run.output ?? "";
    part("output").hidden = run.output === null;
    part("output-note").textContent = run.note;
    const rejected = run.rejectedAt ?? input.text.length;
    const width = (input.text.codePointAt(rejected) ?? 0) > 0xffff ? 2 : 1;
    input.mark({ from: rejected, to: rejected + width }, "rejected");
}

async function showDetails(fresh: Fresh): Promise<void> {
    // Asked apart, so that a change to the input or the view does not end a worker in the middle of the check.
    await fresh(detailLane.ask("Check", definition.text));
    await (view === "csharp" ? showCode(fresh) : showMachine(view === "written" ? null : view, fresh));
    setProgress("view", "done");
    showValues(part("facts"), await fresh(detailLane.ask("Facts", definition.text)));
}

async function showCode(fresh: Fresh): Promise<void> {
    const generated = await fresh(detailLane.ask("Generate", definition.text));
    part("machine").hidden = stages.hidden = true;
    showListing(generated);
    showNotes(generated.note === null ? [] : [generated.note]);
}

async function showMachine(form: Form | null, fresh: Fresh): Promise<void> {
    const converted = form && (await fresh(detailLane.ask("Convert", definition.text, form)));
    const steps = await fresh(detailLane.ask("Steps", definition.text, form, stages.selectedIndex, input.text));
    part("machine").hidden = false;
    showListing(converted);
    showNotes(steps.notes);
    stages.replaceChildren(...steps.stages.map((title) => new Option(title)));
    stages.selectedIndex = steps.stage;
    stages.hidden = steps.stages.length < 2;
    stepper.show(steps);
    stepper.draw(steps.diagram && (await fresh(layoutLane.ask("toSvg", steps.diagram))));
}

function showListing(answer: TextAnswer | null): void {
    part("listing").hidden = !answer?.text;
    listing.colourAs(view === "csharp" ? csharp : sst);
    listing.text = answer?.text ?? "";
}

function showNotes(notes: string[]): void {
    part("notes").replaceChildren(...notes.map((note) => element("p", "note", note)));
}

function onInputEdit(): void {
    wantsSample = false;
    onEdit();
}

function onEdit(): void {
    const text = definition.text;
    menu.value = examples.find((example) => example.text === text)?.name ?? "";
    part("notice").textContent = "";
    results.restart();
    details.restart();
    clearTimeout(saveTimer);
    saveTimer = window.setTimeout(saveInAddress, SAVE_PAUSE_MS);
}

function saveInAddress(): string | null {
    const link = linkTo({ definition: definition.text, input: input.text });
    history.replaceState(null, "", link ?? "#");
    return link;
}

function open(texts: Texts): void {
    stepper.rewind();
    stages.selectedIndex = 0;
    definition.text = texts.definition;
    input.text = texts.input;
    onInputEdit();
}

function openExample(name: string): void {
    open({ definition: examples.find((example) => example.name === name)?.text ?? "", input: "" });
    wantsSample = true;
}

function openAddress(): void {
    const texts = textsInAddress();
    return texts ? open(texts) : openExample(FIRST_EXAMPLE);
}

async function copyLink(): Promise<string> {
    const link = saveInAddress();
    if (link === null) {
        return "The texts are too long for a link.";
    }

    try {
        await navigator.clipboard.writeText(link);
        return "The link is copied.";
    } catch {
        return "The link is in the address bar. The browser did not allow it to be copied.";
    }
}

for (const folder of [...new Set(examples.map((example) => example.folder))].sort()) {
    const options = examples.filter((example) => example.folder === folder).map((example) => new Option(example.name));
    menu.append(Object.assign(element("optgroup", "", ...options), { label: folder || "examples" }));
}

menu.onchange = () => {
    // The browser's Back then brings back what the example replaces.
    history.pushState(null, "", saveInAddress());
    openExample(menu.value);
};
stages.onchange = () => {
    stepper.rewind();
    details.restart();
};
setUpTabs(part("tabs"), part("view"), (value) => {
    view = value as View;
    definition.mark(null);
    listing.view.scrollDOM.scrollTo(0, 0);
    stepper.rewind();
    details.restart();
});
part("share").onclick = async () => (part("notice").textContent = await copyLink());
part("stop").onclick = () => {
    const reason = new Error("Stopped. An edit starts the work again.");
    [resultLane, detailLane, layoutLane].forEach((lane) => lane.stop(reason));
};
addEventListener("popstate", openAddress);
openAddress();
