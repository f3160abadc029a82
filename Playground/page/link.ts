// A link holds its texts after the #, which a browser does not send to the server.

/** Browsers refuse an address of about twice this length. */
const LONGEST_LINK = 1_000_000;

export type Texts = { definition: string; input: string };

export function textsInAddress(): Texts | null {
    const values = new URLSearchParams(location.hash.slice(1));
    const definition = values.get("definition");
    return definition === null ? null : { definition, input: values.get("input") ?? "" };
}

/** Null if the texts are too long for one. */
export function linkTo(texts: Texts): string | null {
    const link = `${location.href.split("#")[0]}#${new URLSearchParams(texts)}`;
    return link.length <= LONGEST_LINK ? link : null;
}
