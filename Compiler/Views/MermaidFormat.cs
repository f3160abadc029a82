using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Views;

/// <summary>Writes a diagram as a Mermaid flowchart, whose labels, unlike a state diagram's, can be quoted.</summary>
public static class MermaidFormat
{
    public static string Write(Diagram diagram) => $"""
        flowchart TD
            start((" ")) --> {diagram.Nodes[0].Id}
        {string.Concat(diagram.Nodes.Select(NodeLine))}{string.Concat(diagram.Edges.Select(EdgeLine))}
        """;

    private static string NodeLine(Node node)
    {
        var (open, close) = node.Kind switch
        {
            NodeKind.Accept => ("(((", ")))"),
            NodeKind.Reject => ("[", "]"),
            NodeKind.Stage => ("[[", "]]"),
            _ => ("(", ")"),
        };
        return $"    {node.Id}{open}\"{Escape(node.Label)}\"{close}\n";
    }

    private static string EdgeLine(Edge edge) =>
        $"    {edge.From.Id} -->|\"{string.Join("<br>", edge.Lines.Select(Escape))}\"| {edge.To.Id}\n";

    // A label is read as Markdown, HTML, TeX and icon names, so everything that is not known to be plain becomes an entity.
    private static string Escape(string text) => string.Concat(CodePoints.Of(text).Select(codePoint =>
        codePoint < 0x80 && IsPlain((char)codePoint) ? CodePoints.ToText(codePoint) : $"#{codePoint};"));

    private static bool IsPlain(char ascii) => char.IsLetterOrDigit(ascii) || " ',./=+()".Contains(ascii);
}
