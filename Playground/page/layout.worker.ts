import { instance } from "@viz-js/viz";
import { answerWith } from "./answering";

void answerWith(async () => {
    const graphviz = await instance();
    return ({ values: [dot] }) => graphviz.renderString(String(dot), { format: "svg", graphAttributes: { bgcolor: "transparent" } });
});
