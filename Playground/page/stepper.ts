import { Diagram } from "./diagram";
import { byId, element, part, reveal, showValues } from "./dom";
import type { Frame, Place, StepsAnswer } from "./protocol";

const PLAY_STEP_MS = 450;
const LONGEST_EMITTED = 2000;

/** Walks through a recorded run: the tape, the registers, the output so far and the diagram. */
export class Stepper {
    private readonly diagram = new Diagram();
    private readonly slider = byId("step", HTMLInputElement);
    private frames: Frame[] = [];
    private ending = "";
    private player: number | undefined;

    /** @param onRule Is told of the rule that fires next, and whether the user has just stepped to it. */
    constructor(private readonly onRule: (rule: Place | null, hasStepped: boolean) => void) {
        this.slider.oninput = () => this.jumpTo(this.index);
        part("first").onclick = () => this.jumpTo(0);
        part("back").onclick = () => this.jumpTo(this.index - 1);
        part("next").onclick = () => this.jumpTo(this.index + 1);
        part("last").onclick = () => this.jumpTo(this.frames.length - 1);
        part("play").onclick = () => (this.player === undefined ? this.play() : this.pause());
    }

    private get index(): number {
        return this.slider.valueAsNumber;
    }

    /** Stays at the same step where it can, so that an edit shows its effect there. */
    show({ tape, frames, ending }: StepsAnswer): void {
        [this.frames, this.ending] = [frames, ending ?? ""];
        this.slider.max = String(Math.max(frames.length - 1, 0));
        part("run").hidden = frames.length === 0;
        part("tape").replaceChildren(...tape.map((symbol) => element("li", "", symbol === " " ? "␣" : symbol)));
        this.showFrame(false);
    }

    draw(svg: string | null): void {
        this.diagram.draw(svg);
        this.showFrame(false);
    }

    /** For another machine, whose steps have nothing to do with these. */
    rewind(): void {
        this.pause();
        this.slider.valueAsNumber = 0;
    }

    private jumpTo(index: number): void {
        this.pause();
        this.goTo(index);
    }

    private goTo(index: number): void {
        this.slider.valueAsNumber = index;
        this.showFrame(true);
    }

    private play(): void {
        const isAtEnd = () => this.index >= this.frames.length - 1;
        this.goTo(isAtEnd() ? 0 : this.index + 1);
        part("play").textContent = "Pause";
        this.player = window.setInterval(() => (isAtEnd() ? this.pause() : this.goTo(this.index + 1)), PLAY_STEP_MS);
    }

    private pause(): void {
        clearInterval(this.player);
        this.player = undefined;
        part("play").textContent = "Play";
    }

    private showFrame(hasStepped: boolean): void {
        const [frame, next] = this.frames.slice(this.index, this.index + 2);
        this.diagram.light(frame?.node, next?.node);
        this.onRule(frame?.rule ?? null, hasStepped);
        if (!frame) {
            return;
        }

        const head = this.moveHead(frame.cell);
        const where = `Step ${this.index} of ${this.frames.length - 1}`;
        part("position").textContent = next ? where : `${where}. ${this.ending}`;
        this.slider.ariaValueText = `${where}: state ${frame.state}, on ${head}`;
        part("state").textContent = frame.state;
        showValues(part("registers"), frame.registers);

        const earlier = this.frames.slice(0, this.index).reduce((text, { emitted }) => text + emitted, "");
        const shown = earlier.length > LONGEST_EMITTED ? `...${earlier.slice(-LONGEST_EMITTED)}` : earlier;
        part("emitted").replaceChildren(shown, element("mark", "", frame.emitted));
        part("emitted").scrollTop = part("emitted").scrollHeight;
    }

    private moveHead(cell: number): string {
        const tape = part("tape");
        tape.querySelector("[aria-current]")?.removeAttribute("aria-current");
        const head = tape.children[cell];
        if (head) {
            head.ariaCurrent = "true";
            reveal(tape, head.getBoundingClientRect());
        }

        return head?.textContent ?? "";
    }
}
