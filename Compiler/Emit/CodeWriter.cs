using System.Text;

namespace TransducerGen.Compiler.Emit;

/// <summary>
/// Indented lines that always end in a line feed. No line gets a negative number, whose sign would depend on the culture.
/// </summary>
internal sealed class CodeWriter
{
    private readonly List<(int Depth, string Text)> _lines = [];
    private int _depth;

    /// <summary>The names of all labels so far.</summary>
    public List<string> Labels { get; } = [];

    public void Line(string text) => _lines.Add((_depth, text));

    /// <summary>An empty line, unless it would follow another or open a block.</summary>
    public void Gap()
    {
        if (_lines.Count > 0 && _lines[^1].Text is not ("" or "{"))
        {
            Line("");
        }
    }

    public void Label(string name)
    {
        Labels.Add(name);
        _lines.Add((_depth - 1, name + ":"));
    }

    /// <summary>Opens braces under a heading; disposing of the result closes them.</summary>
    public Scope Block(string heading)
    {
        Line(heading);
        Line("{");
        return Indent("}");
    }

    public Scope Indent(string? closing = null)
    {
        _depth++;
        return new(this, closing);
    }

    public void Append(CodeWriter other)
    {
        Labels.AddRange(other.Labels);
        _lines.AddRange(other._lines.Select(line => (line.Depth + _depth, line.Text)));
    }

    public override string ToString()
    {
        var text = new StringBuilder();
        foreach (var (depth, line) in _lines)
        {
            text.Append(' ', line.Length == 0 ? 0 : 4 * depth).Append(line).Append('\n');
        }

        return text.ToString();
    }

    public readonly struct Scope(CodeWriter writer, string? closing) : IDisposable
    {
        public void Dispose()
        {
            writer._depth--;
            if (closing is not null)
            {
                writer.Line(closing);
            }
        }
    }
}
