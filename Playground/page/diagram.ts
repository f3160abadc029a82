import { part, reveal } from "./dom";

/** Graphviz's picture of a machine, in which a state and the way out of it can be lit. */
export class Diagram {
    private readonly box = part("diagram");
    private readonly shapes = new Map<string, Element>();
    private drawn: string | null = null;

    draw(svg: string | null): void {
        this.box.hidden = svg === null;
        if (svg === this.drawn) {
            return;
        }

        this.drawn = svg;
        this.shapes.clear();
        this.box.replaceChildren();
        const picture = svg && new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
        if (!(picture instanceof SVGSVGElement)) {
            return;
        }

        // Graphviz gives each node its id as a title, and each edge those of its ends.
        for (const title of picture.querySelectorAll("title")) {
            this.shapes.set(title.textContent, title.parentElement ?? picture);
            title.remove();
        }

        this.box.append(picture);

        picture.style.setProperty("--natural-width", `${picture.width.baseVal.value}px`);
    }

    light(node: string | undefined, next?: string): void {
        this.box.querySelectorAll(".lit").forEach((shape) => shape.classList.remove("lit"));
        this.shapes.get(`${node}->${next}`)?.classList.add("lit");
        const state = node && this.shapes.get(node);
        if (state) {
            state.classList.add("lit");
            reveal(this.box, state.getBoundingClientRect());
        }
    }
}
