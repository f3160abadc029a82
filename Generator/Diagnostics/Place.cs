using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace TransducerGen.Generator.Diagnostics;

/// <summary>A stretch of a file. Unlike a <see cref="Location"/>, it compares by value and keeps no syntax tree alive.</summary>
public sealed record Place(string Path, TextSpan Span, LinePositionSpan Lines)
{
    public static Place Of(SyntaxNodeOrToken syntax) => Of(syntax.GetLocation()!);

    public static Place Of(Location location)
    {
        var lines = location.GetLineSpan();
        return new(lines.Path, location.SourceSpan, lines.Span);
    }

    public static Place StartOf(string path) => new(path, default, default);

    /// <summary>A part of this place, whose whole text is given.</summary>
    public Place Slice(SourceText text, TextSpan part)
    {
        return new(Path, new(Span.Start + part.Start, part.Length), new(PositionOf(part.Start), PositionOf(part.End)));

        LinePosition PositionOf(int offset)
        {
            var inText = text.Lines.GetLinePosition(offset);
            return new(Lines.Start.Line + inText.Line, inText.Character + (inText.Line == 0 ? Lines.Start.Character : 0));
        }
    }

    public Location ToLocation() => Location.Create(Path, Span, Lines);
}
