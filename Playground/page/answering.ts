import type { Question, Reply } from "./protocol";

/** A worker's side of `Lane`. */
export async function answerWith(start: () => Promise<(question: Question) => unknown>): Promise<void> {
    const reply = (message: Reply) => postMessage(message);
    const fail = (error: unknown) => reply({ kind: "fault", message: error instanceof Error ? error.message : String(error) });
    try {
        const answer = await start();
        addEventListener("message", ({ data }: MessageEvent<Question>) => {
            try {
                reply({ kind: "answer", value: answer(data) });
            } catch (error) {
                fail(error);
            }
        });
        reply({ kind: "ready" });
    } catch (error) {
        fail(error);
    }
}
