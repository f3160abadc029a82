using TransducerGen.Core;
using TransducerGen.Core.Machines;

namespace TransducerGen.Compiler.Planning;

/// <summary>Concatenates pieces, joining neighbours that one piece can stand for.</summary>
internal static class Pieces
{
    // A long literal stays apart, or the generated file would hold it once for each text that it meets.
    private const int MaxJoinedLength = 1024;

    /// <summary>The pieces of a word, given those of each register.</summary>
    public static EquatableArray<Piece> Of(Word word, Func<int, IEnumerable<Piece>> valueOf) =>
        Join(word.Items.SelectMany(item => item switch
    {
        LiteralItem literal => [new TextPiece(literal.Text)],
        RegisterItem read => valueOf(read.Register),
        _ => [SlicePiece.OfCurrentCharacter((CharacterItem)item)],
    }));

    /// <summary>The pieces of a word when each register is the rope of the same number.</summary>
    public static EquatableArray<Piece> Of(Word word) => Of(word, register => [new RopePiece(register)]);

    public static EquatableArray<Piece> Join(IEnumerable<Piece> pieces)
    {
        var joined = new List<Piece>();
        foreach (var piece in pieces)
        {
            if (joined.Count > 0 && Merge(joined[^1], piece) is { } merged)
            {
                joined[^1] = merged;
            }
            else
            {
                joined.Add(piece);
            }
        }

        return joined.ToEquatableArray();
    }

    private static Piece? Merge(Piece left, Piece right) => (left, right) switch
    {
        // Two lone surrogates must not become a pair: in UTF-8 they are two replacement characters.
        (TextPiece a, TextPiece b) when a.Text.Length + b.Text.Length <= MaxJoinedLength && !char.IsSurrogatePair(a.Text[^1], b.Text[0]) =>
            new TextPiece(a.Text + b.Text),
        (SlicePiece a, SlicePiece b) when a.End == b.Start && a.Function == b.Function => a with { End = b.End },
        (RepeatPiece a, RepeatPiece b) when a.Text == b.Text => a with { Times = a.Times.Plus(b.Times) },
        (RepeatPiece a, TextPiece b) when a.Text == b.Text => a with { Times = a.Times.Plus(new([], 1)) },
        (TextPiece a, RepeatPiece b) when a.Text == b.Text => b with { Times = b.Times.Plus(new([], 1)) },
        _ => null,
    };
}
