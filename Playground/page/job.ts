import { part } from "./dom";
import { Superseded } from "./lane";

/** Typing is not answered until it has paused for this long. */
const PAUSE_MS = 80;

/** Awaits an answer, and throws if the page has changed meanwhile, so that no stale answer is shown. */
export type Fresh = <T>(answer: Promise<T>) => Promise<T>;

/** Work that fills some parts of the page, and starts again after each change. Those parts are marked as busy until it is done. */
export class Job {
    private round = 0;
    private timer: number | undefined;

    constructor(
        private readonly partIds: string[],
        private readonly work: (fresh: Fresh) => Promise<void>,
    ) {}

    restart(): void {
        const round = ++this.round;
        this.markAs("busy");
        clearTimeout(this.timer);
        this.timer = window.setTimeout(() => void this.run(round), PAUSE_MS);
    }

    private async run(round: number): Promise<void> {
        try {
            await this.work(async (answer) => {
                const value = await answer;
                if (round !== this.round) {
                    throw new Superseded();
                }

                return value;
            });
            this.markAs("done");
        } catch (error) {
            if (round === this.round) {
                part("notice").textContent = error instanceof Error ? error.message : String(error);
                this.markAs("stale");
            }
        }
    }

    private markAs(progress: Progress): void {
        this.partIds.filter((id) => progress === "busy" || part(id).ariaBusy === "true").forEach((id) => setProgress(id, progress));
    }
}

type Progress = "busy" | "done" | "stale";

/** A part that is busy or stale is dimmed, since it speaks of an earlier text. */
export function setProgress(id: string, progress: Progress): void {
    part(id).ariaBusy = String(progress === "busy");
    part(id).classList.toggle("stale", progress === "stale");
}
