using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Equality;

/// <summary>What an edge does to the place of one chosen character of the output.</summary>
/// <param name="Before">How many characters the edge puts before it.</param>
/// <param name="Written">The chosen character, if this edge writes it.</param>
internal readonly record struct PlaceMove(int Place, int Before, Symbol? Written = null);

/// <summary>
/// In the ordered form, a character of the output is in piece i, which is place 2i, or will be in the gap after it, 2i + 1.
/// </summary>
internal static class Places
{
    public const int FirstGap = 1;

    /// <summary>The moves from each place. The output is taken to end with a mark, so that no output is a prefix of another.</summary>
    public static List<List<PlaceMove>> MovesOf(EquatableArray<SymbolWord> words, bool isLast)
    {
        List<List<PlaceMove>> moves = [[new(0, 0)], []];
        var written = 0;
        for (var piece = 0; piece < words.Count; piece++)
        {
            foreach (var symbol in words[piece])
            {
                if (symbol.IsText)
                {
                    moves[^1].Add(new(2 * piece, written++, symbol));
                }
                else
                {
                    moves.AddRange([[new(2 * piece, written)], []]);
                }
            }

            moves[^1].Add(isLast ? new(0, written, Symbol.Constant(Symbol.EndMark)) : new((2 * piece) + 1, written));
        }

        return moves;
    }
}
