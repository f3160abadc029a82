// Text reaches the page only as text nodes, never as markup.

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
    const found = document.getElementById(id);
    if (!(found instanceof type)) {
        throw new Error(`The page has no ${type.name} with the id ${id}.`);
    }

    return found;
}

export const part = (id: string): HTMLElement => byId(id, HTMLElement);

export function element<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, className: string, ...children: (Node | string)[]) {
    const made = document.createElement(tag);
    made.className = className;
    made.append(...children);
    return made;
}

export function showValues(list: HTMLElement, values: { name: string; value: string }[]): void {
    list.replaceChildren(...values.map(({ name, value }) => element("div", "", element("dt", "", name), element("dd", "", value))));
}

/** Unlike scrollIntoView, it never moves the page. */
export function reveal(box: Element, target: { left: number; right: number; top: number; bottom: number }): void {
    const outer = box.getBoundingClientRect();
    if (target.left < outer.left || target.right > outer.right) {
        box.scrollLeft += (target.left + target.right - outer.left - outer.right) / 2;
    }

    if (target.top < outer.top || target.bottom > outer.bottom) {
        box.scrollTop += (target.top + target.bottom - outer.top - outer.bottom) / 2;
    }
}
