// What the workers are asked, and what they answer. Engine/Answers.cs describes each member.

export type Place = { from: number; to: number };
export type Severity = "info" | "warning" | "error";
export type Problem = { id: string; severity: Severity; message: string; place: Place | null; replacement: string | null };
export type CheckAnswer = { verdict: string; problems: Problem[]; sampleInput: string };
export type RunAnswer = { output: string | null; note: string | null; rejectedAt: number | null };
export type NamedValue = { name: string; value: string };
export type TextAnswer = { text: string | null; note: string | null };
export type Frame = { cell: number; node: string; state: string; rule: Place | null; registers: NamedValue[]; emitted: string };
export type Form = "twoway" | "copyless";

export type StepsAnswer = {
    stages: string[];
    stage: number;
    diagram: string | null;
    tape: string[];
    frames: Frame[];
    ending: string | null;
    notes: string[];
};

/** The methods of Engine/Exports.cs. */
export type Engine = {
    Check(definition: string): CheckAnswer;
    Run(definition: string, input: string): RunAnswer;
    Facts(definition: string): NamedValue[];
    Generate(definition: string): TextAnswer;
    Convert(definition: string, form: Form): TextAnswer;
    Steps(definition: string, form: Form | null, stage: number, input: string): StepsAnswer;
};

export type Layout = { toSvg(dot: string): string };

export type Question = { method: string; values: unknown[] };

/** A worker says that it is ready, and then replies once to each question. After a fault it is not used again. */
export type Reply = { kind: "ready" } | { kind: "answer"; value: unknown } | { kind: "fault"; message: string };
