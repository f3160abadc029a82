import type { Question, Reply } from "./protocol";

/** How long an answer that nobody wants any more may hold up the next. A new worker takes about as long to start. */
const PATIENCE_MS = 1000;

type Methods = Record<string, (...values: never[]) => unknown>;
type Call = { question: Question; key: string; resolve(value: unknown): void; reject(reason: Error): void };

/** Why a question got no answer, when a later one has taken its place. */
export class Superseded extends Error {}

/**
 * A worker of which only the latest question counts. One that is busy with an earlier question for too long is ended and replaced,
 * which is the only way to interrupt WebAssembly.
 */
export class Lane<Api extends Methods> {
    private readonly script: string;
    private readonly lastAnswers = new Map<string, { key: string; value: unknown }>();
    private worker: Worker | undefined;
    private isReady = false;
    private wanted: Call | undefined;
    private running: Call | undefined;
    private impatience: number | undefined;

    constructor(file: string) {
        // A worker made from a blob is under the page's content security policy, which one made from a file is not.
        const source = `import ${JSON.stringify(new URL(file, import.meta.url))};`;
        this.script = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    }

    ask<Name extends keyof Api & string>(method: Name, ...values: Parameters<Api[Name]>): Promise<ReturnType<Api[Name]>> {
        const key = JSON.stringify([method, values]);
        return new Promise((resolve, reject) => {
            this.takeWanted()?.reject(new Superseded());
            const last = this.lastAnswers.get(method);
            if (last?.key === key) {
                resolve(last.value as ReturnType<Api[Name]>);
            } else {
                this.wanted = { question: { method, values }, key, resolve: resolve as Call["resolve"], reject };
            }

            this.advance();
        });
    }

    /** Gives up the question that is open, if there is one. */
    stop(reason: Error): void {
        this.takeWanted()?.reject(reason);
        if (this.running) {
            this.endWorker();
        }
    }

    private takeWanted(): Call | undefined {
        const wanted = this.wanted;
        this.wanted = undefined;
        return wanted;
    }

    private advance(): void {
        if (this.running && this.running.key !== this.wanted?.key) {
            this.impatience ??= window.setTimeout(() => {
                this.endWorker();
                this.advance();
            }, PATIENCE_MS);
            return;
        }

        this.bePatient();
        if (this.wanted && !this.running) {
            this.worker ??= this.startWorker();
            if (this.isReady) {
                this.running = this.wanted;
                this.worker.postMessage(this.running.question);
            }
        }
    }

    private bePatient(): void {
        clearTimeout(this.impatience);
        this.impatience = undefined;
    }

    private startWorker(): Worker {
        const worker = new Worker(this.script, { type: "module" });
        const receive = (reply: Reply) => worker === this.worker && this.receive(reply);
        worker.onmessage = ({ data }: MessageEvent<Reply>) => receive(data);
        worker.onerror = (event) => receive({ kind: "fault", message: event.message || "A part of the playground could not be loaded." });
        return worker;
    }

    private endWorker(): void {
        this.worker?.terminate();
        this.worker = this.running = undefined;
        this.isReady = false;
        this.bePatient();
    }

    private receive(reply: Reply): void {
        const answered = this.running;
        const isWanted = !answered || answered.key === this.wanted?.key;
        this.running = undefined;
        if (reply.kind === "ready") {
            this.isReady = true;
        } else if (reply.kind === "fault") {
            this.endWorker();
            if (isWanted) {
                this.takeWanted()?.reject(new Error(`The playground failed: ${reply.message}`));
            }
        } else if (answered) {
            this.lastAnswers.set(answered.question.method, { key: answered.key, value: reply.value });
            if (isWanted) {
                this.takeWanted()?.resolve(reply.value);
            }
        }

        this.advance();
    }
}
