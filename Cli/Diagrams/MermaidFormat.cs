using System.Text;

namespace TransducerGen.Cli.Diagrams;

/// <summary>Writes a diagram as a Mermaid flowchart, whose labels, unlike a state diagram's, can be quoted.</summary>
internal static class MermaidFormat
{
    public static string Write(Diagram diagram) => $"""
        flowchart TD
            start((" ")) --> {diagram.Nodes[0].Id}
        {string.Concat(diagram.Nodes.Select(NodeLine))}{string.Concat(diagram.Edges.Select(EdgeLine))}
        """;

    private static string NodeLine(Node node)
    {
        var (open, close) = node.Kind switch { NodeKind.Accept => ("(((", ")))"), NodeKind.Reject => ("[", "]"), NodeKind.Stage => ("[[", "]]"), _ => ("(", ")") };
        return $"    {node.Id}{open}\"{Escape(node.Label)}\"{close}\n";
    }

    private static string EdgeLine(Edge edge) => $"    {edge.From.Id} -->|\"{string.Join("<br>", edge.Lines.Select(Escape))}\"| {edge.To.Id}\n";

    // A label is read as Markdown, HTML, TeX and icon names, so everything that is not known to be plain becomes an entity.
    private static string Escape(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        rune.IsAscii && (Rune.IsLetterOrDigit(rune) || " ',./=+()".Contains((char)rune.Value)) ? rune.ToString() : $"#{rune.Value};"));
}
