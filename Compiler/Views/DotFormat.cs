namespace TransducerGen.Compiler.Views;

/// <summary>Writes a diagram for Graphviz.</summary>
public static class DotFormat
{
    public static string Write(Diagram diagram) => $$"""
        digraph {
            rankdir=LR;
            node [shape=box, style=rounded, fontname="Helvetica"];
            edge [fontname="Courier", fontsize=11];
            start [shape=point];
        {{string.Concat(diagram.Nodes.Select(NodeLine))}}    start -> {{diagram.Nodes[0].Id}};
        {{string.Concat(diagram.Edges.Select(EdgeLine))}}}

        """;

    private static string NodeLine(Node node)
    {
        var look = node.Kind switch
        {
            NodeKind.Accept => ", peripheries=2",
            NodeKind.Reject => ", style=dashed",
            NodeKind.Stage => ", style=bold",
            _ => "",
        };
        return $"    {node.Id} [label=\"{Escape(node.Label)}\"{look}];\n";
    }

    // \l ends a line that is flush left. The spaces keep the text off the arrows beside it.
    private static string EdgeLine(Edge edge) =>
        $"    {edge.From.Id} -> {edge.To.Id} [label=\"{string.Concat(edge.Lines.Select(line => $@" {Escape(line)} \l"))}\"];\n";

    // Graphviz reads HTML entities even in plain labels.
    private static string Escape(string text) => text.Replace(@"\", @"\\").Replace("\"", "\\\"").Replace("&", "&amp;");
}
