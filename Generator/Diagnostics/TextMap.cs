using Microsoft.CodeAnalysis.Text;
using TransducerGen.Core;

namespace TransducerGen.Generator.Diagnostics;

public enum PieceKind
{
    File,
    Literal,

    /// <summary>A constant that cannot be looked into, such as one from another assembly.</summary>
    Opaque,
}

/// <summary>A part of a definition that stands in one place.</summary>
/// <param name="Range">The part of the definition's text that it gives.</param>
/// <param name="Spelling">The text at <paramref name="Place"/>, with a literal's quotes and escapes.</param>
public sealed record TextPiece(PieceKind Kind, TextRange Range, Place Place, string Spelling);

/// <summary>Says where the text of a definition stands in the user's files.</summary>
/// <param name="Pieces">At least one, in order, the first starting at 0.</param>
/// <param name="LastArgument">For <c>[SstReplace]</c>, the argument after which another can be written.</param>
public sealed record TextMap(EquatableArray<TextPiece> Pieces, Place? LastArgument = null)
{
    /// <summary>The files that it imports.</summary>
    public EquatableArray<TextPiece> Files { get; init; }

    public static TextMap OfFile(string path, string text) => new([new(PieceKind.File, new(0, text.Length), Place.StartOf(path), text)]);

    public IEnumerable<Fault> Locate(IEnumerable<Finding> findings) =>
        from finding in findings
        group finding by (finding.File, Piece: finding.File is null ? PieceAt(finding.Range.Start) : 0) into same
        let piece = same.Key.File is null ? Pieces[same.Key.Piece] : Files.First(file => file.Place.Path == same.Key.File)
        from fault in Locate(piece, same)
        select fault;

    private static Func<TextRange, Place> LocatorOf(TextPiece piece)
    {
        if (piece.Kind == PieceKind.Opaque)
        {
            return _ => piece.Place;
        }

        var offsets = piece.Kind == PieceKind.Literal ? StringLiteral.OffsetsOf(piece.Spelling) : null;
        var spelling = SourceText.From(piece.Spelling);
        return range => piece.Place.Slice(spelling, TextSpan.FromBounds(OffsetOf(range.Start), OffsetOf(range.End)));

        // A range that runs on into the next piece is cut at the end of this one.
        int OffsetOf(int inDefinition)
        {
            var inPiece = Math.Max(0, Math.Min(inDefinition - piece.Range.Start, piece.Range.Length));
            return offsets?[inPiece] ?? inPiece;
        }
    }

    private IEnumerable<Fault> Locate(TextPiece piece, IEnumerable<Finding> findings)
    {
        var placeOf = LocatorOf(piece);
        foreach (var finding in findings)
        {
            var place = placeOf(finding.Range);
            yield return new(finding.Kind, place, finding.Message) { Mend = MendOf(finding, piece, place) };
        }
    }

    private Mend? MendOf(Finding finding, TextPiece piece, Place place)
    {
        if (finding.Kind == FindingKind.ReadingUnchosen)
        {
            return LastArgument is null ? ChoiceOfReading(finding.OptionOffsets) : new(MendKind.ChooseReadingInAttribute, LastArgument);
        }

        var last = Pieces[Pieces.Count - 1];
        if (finding.Kind == FindingKind.Periodic && last.Kind == PieceKind.Literal)
        {
            return new(MendKind.AppendDirective, LocatorOf(last)(new(last.Range.End, 0)), "allow periodic");
        }

        return finding.Replacement is not null && piece.Kind == PieceKind.Literal && finding.Range.End <= piece.Range.End
            ? new(MendKind.Replace, place, finding.Replacement)
            : null;
    }

    private Mend? ChoiceOfReading(EquatableArray<int> offsets)
    {
        var byPiece = offsets.GroupBy(offset => Pieces[PieceAt(offset - 1)]).ToList();
        List<Place> places = [.. byPiece.SelectMany(inPiece => inPiece.Select(offset => new TextRange(offset, 0)).Select(LocatorOf(inPiece.Key)))];
        return byPiece.Exists(inPiece => inPiece.Key.Kind == PieceKind.Opaque)
            ? null
            : new(MendKind.ChooseReadingInText, places[0]) { MorePlaces = [.. places.Skip(1)] };
    }

    private int PieceAt(int offset) => Math.Max(0, Pieces.Count(piece => piece.Range.Start <= offset) - 1);
}
