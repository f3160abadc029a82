import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { element, part } from "./dom";
import type { CheckAnswer, Place, Problem } from "./protocol";

/** Underlines the problems in the editor, and lists them below it. The answer must be for the text that the editor holds. */
export function showProblems({ verdict, problems }: CheckAnswer, view: EditorView): void {
    const has = (severity: string) => problems.some((problem) => problem.severity === severity);
    part("verdict").textContent = verdict;
    part("verdict").className = `badge ${has("error") ? "error" : has("warning") ? "warning" : "ok"}`;
    part("problems").replaceChildren(...problems.map((problem) => rowOf(problem, view)));

    const underlined = problems.flatMap(({ place, severity, message, id }): Diagnostic[] =>
        place ? [{ ...within(view, place), severity, message, source: id }] : [],
    );
    view.dispatch(setDiagnostics(view.state, underlined));
}

function within(view: EditorView, place: Place): Place {
    return { from: Math.min(place.from, view.state.doc.length), to: Math.min(place.to, view.state.doc.length) };
}

function rowOf({ id, severity, message, place, replacement }: Problem, view: EditorView): HTMLElement {
    const row = element("li", severity, element("b", "", `${severity} ${id}`), " ", message);
    if (!place) {
        return row;
    }

    const checked = view.state.doc;
    const { from, to } = within(view, place);
    const addButton = (label: string, insert?: string) => {
        const button = element("button", "small", label);
        button.onclick = () => {
            // After an edit, the place is of no use until the next answer.
            if (view.state.doc.eq(checked)) {
                const change = insert === undefined ? { selection: { anchor: from, head: to } } : { changes: { from, to, insert } };
                view.dispatch({ ...change, scrollIntoView: true });
            }

            view.focus();
        };
        row.append(" ", button);
    };
    addButton(`Line ${checked.lineAt(from).number}`);
    if (replacement !== null) {
        addButton("Fix", replacement);
    }

    return row;
}
