/** Makes the buttons of a tab list choose, by a click or by the arrow keys. Each names its choice in its value. */
export function setUpTabs(list: HTMLElement, panel: HTMLElement, onChoice: (value: string) => void): void {
    const tabs = [...list.querySelectorAll("button")];
    const select = (chosen: HTMLButtonElement) => {
        for (const tab of tabs) {
            tab.ariaSelected = String(tab === chosen);
            tab.tabIndex = tab === chosen ? 0 : -1;
        }

        panel.setAttribute("aria-labelledby", chosen.id);
        chosen.focus();
        onChoice(chosen.value);
    };

    tabs.forEach((tab, index) => {
        const targets: Record<string, number> = { ArrowLeft: index - 1, ArrowRight: (index + 1) % tabs.length, Home: 0, End: -1 };
        tab.onclick = () => select(tab);
        tab.onkeydown = (event) => {
            const target = tabs.at(targets[event.key] ?? tabs.length);
            if (target) {
                event.preventDefault();
                select(target);
            }
        };
    });
}
