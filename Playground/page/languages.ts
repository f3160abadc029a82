import { StreamLanguage } from "@codemirror/language";
import { csharp as csharpMode } from "@codemirror/legacy-modes/mode/clike";
import { simpleMode } from "@codemirror/legacy-modes/mode/simple-mode";
import grammar from "../../editors/vscode/syntaxes/sst.tmLanguage.json";

// The words come from the grammar for VS Code, so that a new one is coloured in both.
const keywords = grammar.repository.keyword.patterns.map(({ match, name }) => ({
    regex: new RegExp(match.replaceAll(/\((?!\?)/g, "(?:")),
    token: /^(constant|variable|support)/.test(name ?? "") ? "atom" : "keyword",
}));

export const sst = StreamLanguage.define(
    simpleMode({
        start: [
            { regex: /\/\/.*/, token: "comment" },
            { regex: /@"/, token: "string", next: "verbatim" },
            { regex: /""".*?(?:"""+|$)|"(?:[^\\"]|\\.)*"?|'(?:[^\\']|\\.)*'?/, token: "string" },
            { regex: /\[\^?\]?(?:[^\\\]]|\\.)*\]*/, token: "string" },
            { regex: /(?:then|table|function|otherwise)\b|from(?=\s+@?")/, token: "keyword" },
            ...keywords,
            { regex: /\d+/, token: "number" },
            { regex: /@?[\w\u0080-\uffff]+/, token: null },
        ],
        verbatim: [
            { regex: /[^"]+|""/, token: "string" },
            { regex: /"/, token: "string", next: "start" },
        ],
        languageData: { commentTokens: { line: "//" } },
    }),
);

export const csharp = StreamLanguage.define(csharpMode);
