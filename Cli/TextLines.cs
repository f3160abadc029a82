using TransducerGen.Core;

namespace TransducerGen.Cli;

/// <summary>A text split into lines. Lines and columns count from 0, and columns count UTF-16 code units.</summary>
internal sealed class TextLines
{
    private readonly List<TextRange> _lines = [];
    private readonly List<int> _starts = [];

    private TextLines(string text, string lineEnds)
    {
        for (var start = 0; start <= text.Length;)
        {
            var length = text.AsSpan(start).IndexOfAny(lineEnds) is >= 0 and var found ? found : text.Length - start;
            _starts.Add(start);
            _lines.Add(new(start, length));
            start += length + (text.AsSpan(start + length).StartsWith("\r\n") ? 2 : 1);
        }
    }

    public int Count => _lines.Count;

    /// <summary>Without its line end.</summary>
    public TextRange this[int line] => _lines[line];

    /// <summary>As the C# compiler splits it, so that the tool and a build name the same place.</summary>
    public static TextLines OfCompiler(string text) => new(text, "\r\n\u0085\u2028\u2029");

    /// <summary>As the Language Server Protocol splits it.</summary>
    public static TextLines OfEditor(string text) => new(text, "\r\n");

    public (int Line, int Column) PlaceOf(int offset)
    {
        var line = _starts.BinarySearch(offset) is var found && found >= 0 ? found : ~found - 1;
        return (line, offset - _starts[line]);
    }
}
