import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentUnit, syntaxHighlighting } from "@codemirror/language";
import { Compartment, EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { part, reveal } from "./dom";
import type { Place } from "./protocol";

const setMark = StateEffect.define<DecorationSet>();

const marked = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, change) => change.effects.find((effect) => effect.is(setMark))?.value ?? (change.docChanged ? Decoration.none : marks),
    provide: (field) => EditorView.decorations.from(field),
});

export const code: Extension = [lineNumbers(), bracketMatching(), indentUnit.of("    "), syntaxHighlighting(classHighlighter)];

/** Keeps a carriage return, and shows it, since a definition can tell it from a line feed. */
export const exactText: Extension = [EditorState.lineSeparator.of("\n"), EditorView.lineWrapping];

/** A box of text. It draws only what is in sight, so a long text does not slow the page. Tab is left to move the focus. */
export class Editor {
    readonly view: EditorView;
    private readonly language = new Compartment();

    /** @param onChange Without it, the text can only be read. */
    constructor(id: string, label: string, extensions: Extension, onChange?: () => void) {
        const editing = onChange
            ? [history(), EditorView.updateListener.of((update) => update.docChanged && onChange())]
            : [EditorState.readOnly.of(true), EditorView.contentAttributes.of({ inputmode: "none" })];
        this.view = new EditorView({
            parent: part(id),
            extensions: [
                extensions,
                editing,
                marked,
                this.language.of([]),
                highlightSpecialChars(),
                keymap.of([...defaultKeymap, ...historyKeymap]),
                EditorView.contentAttributes.of({ "aria-label": label }),
            ],
        });
    }

    get text(): string {
        return this.view.state.doc.toString();
    }

    set text(insert: string) {
        if (insert !== this.text) {
            this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
        }
    }

    colourAs(language: Extension): void {
        this.view.dispatch({ effects: this.language.reconfigure(language) });
    }

    /** Lights one place until the text changes, or none. */
    mark(place: Place | null, className = "lit"): void {
        const to = Math.min(place?.to ?? 0, this.view.state.doc.length);
        const ranges = place && place.from < to ? [Decoration.mark({ class: className }).range(place.from, to)] : [];
        this.view.dispatch({ effects: setMark.of(Decoration.set(ranges)) });
    }

    scrollTo(place: Place): void {
        const line = this.view.lineBlockAt(Math.min(place.from, this.view.state.doc.length));
        const { left, right } = this.view.scrollDOM.getBoundingClientRect();
        reveal(this.view.scrollDOM, { left, right, top: this.view.documentTop + line.top, bottom: this.view.documentTop + line.bottom });
    }
}
