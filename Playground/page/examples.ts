/** The files of examples/, which the build puts in. */
declare const EXAMPLE_FILES: { path: string; text: string }[];

export const files = EXAMPLE_FILES.map(({ path, text }) => {
    const slash = path.lastIndexOf("/");
    return { folder: path.slice(0, Math.max(slash, 0)), name: path.slice(slash + 1), text };
});

export const examples = files.filter((file) => file.name.endsWith(".sst")).map((file) => ({ ...file, name: file.name.slice(0, -4) }));
