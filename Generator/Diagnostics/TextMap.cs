using Microsoft.CodeAnalysis.Text;
using TransducerGen.Core;
using TransducerGen.Core.Editing;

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

    /// <param name="text">Of the definition.</param>
    public IEnumerable<Fault> Locate(IEnumerable<Finding> findings, string text) =>
        from finding in findings
        group finding by (finding.File, Piece: finding.File is null ? PieceAt(finding.Range.Start) : 0) into same
        let piece = same.Key.File is null ? Pieces[same.Key.Piece] : Files.First(file => file.Place.Path == same.Key.File)
        from fault in Locate(piece, same, text)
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

    private IEnumerable<Fault> Locate(TextPiece piece, IEnumerable<Finding> findings, string text)
    {
        var placeOf = LocatorOf(piece);
        foreach (var finding in findings)
        {
            // No fix edits an imported file.
            var repair = finding.File is null ? Repair.For(finding, text).FirstOrDefault() : null;
            yield return new(finding.Kind, placeOf(finding.Range), finding.Message) { Mend = repair is null ? null : MendOf(repair) };
        }
    }

    private Mend? MendOf(Repair repair)
    {
        if (repair.Kind == RepairKind.AddOption)
        {
            return LastArgument is null
                ? ChoiceOfReading([.. repair.Ranges.Select(range => range.Start)])
                : new(MendKind.ChooseReadingInAttribute, LastArgument);
        }

        var kind = repair.Kind switch
        {
            RepairKind.Replace => MendKind.Replace,
            RepairKind.AppendDirective => MendKind.AppendDirective,
            _ => MendKind.InsertDirective,
        };
        var (edited, piece) = (repair.Ranges[0], Pieces[PieceAt(repair.Ranges[0].Start)]);
        return piece.Kind == PieceKind.Literal && edited.End <= piece.Range.End ? new(kind, LocatorOf(piece)(edited), repair.Text) : null;
    }

    private Mend? ChoiceOfReading(EquatableArray<int> offsets)
    {
        var byPiece = offsets.GroupBy(offset => Pieces[PieceAt(offset - 1)]).ToList();
        List<Place> places =
            [.. byPiece.SelectMany(inPiece => inPiece.Select(offset => new TextRange(offset, 0)).Select(LocatorOf(inPiece.Key)))];
        return byPiece.Exists(inPiece => inPiece.Key.Kind == PieceKind.Opaque)
            ? null
            : new(MendKind.ChooseReadingInText, places[0]) { MorePlaces = [.. places.Skip(1)] };
    }

    private int PieceAt(int offset) => Math.Max(0, Pieces.Count(piece => piece.Range.Start <= offset) - 1);
}
