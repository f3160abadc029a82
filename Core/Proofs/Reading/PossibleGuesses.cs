using TransducerGen.Core.Machines;
using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Reading;

/// <summary>
/// Narrows down the states in which a reader can come to each piece of an ordered net. It walks along the output as the two-way machine
/// of section 4 does, but by any edges at all, so it finds every state that a real run has, and perhaps more.
/// </summary>
internal sealed class PossibleGuesses
{
    private readonly IReader _reader;
    private readonly Budget _budget;
    private readonly Numbering<Visit> _visits = new();

    private PossibleGuesses(IReader reader, Budget budget) => (_reader, _budget) = (reader, budget);

    /// <returns>By the state of the net and the number of the piece. Piece 0 is what has been emitted.</returns>
    public static Func<int, int, IEnumerable<int>> Of(Net net, IReader reader, Budget budget)
    {
        if (!net.HasSlots || reader.Guesses.Count == 1)
        {
            return (_, _) => reader.Guesses;
        }

        var starts = new PossibleGuesses(reader, budget).Walk(net).Where(visit => !visit.IsAtEnd)
            .ToLookup(visit => (visit.State, visit.Piece), visit => visit.Reader);
        return (state, piece) => starts[(state, piece)];
    }

    private static (int Word, int Index) After(int piece, Edge edge)
    {
        for (var word = 0; piece > 0; word++)
        {
            var before = edge.Words[word].TakeWhile(symbol => symbol != Symbol.Slot(piece - 1)).Count();
            if (before < edge.Words[word].Count)
            {
                return (word, before + 1);
            }
        }

        return (0, 0);
    }

    private IReadOnlyList<Visit> Walk(Net net)
    {
        var incoming = net.Incoming();
        _visits.NumberOf(new(net.Start, 0, IsAtEnd: true, _reader.Start));
        for (var next = 0; next < _visits.Count; next++)
        {
            var (state, piece, isAtEnd, reader) = _visits[next];
            foreach (var (source, edge) in isAtEnd ? net[state].Select(edge => (state, edge)) : incoming[state])
            {
                _budget.Spend(edge.Size);
                if (edge.Target != Net.Reject)
                {
                    ReadOn(source, edge, isAtEnd ? After(piece, edge) : (piece, 0), reader);
                }
            }
        }

        return _visits.Values;
    }

    /// <summary>Reads up to the start of the next piece of the source, or else to the end of a piece of the target.</summary>
    private void ReadOn(int source, Edge edge, (int Word, int Index) from, int reader)
    {
        var word = edge.Words[from.Word];
        var places = new Numbering<(int Index, int Reader)>();
        for (var next = places.NumberOf((from.Index, reader)); next < places.Count; next++)
        {
            var (index, state) = places[next];
            _budget.Spend(Cost.Entry);
            if (index == word.Count || !word[index].IsText)
            {
                _visits.NumberOf(index == word.Count
                    ? new(edge.Target, from.Word, IsAtEnd: true, state)
                    : new(source, word[index].Value + 1, IsAtEnd: false, state));
                continue;
            }

            var (edges, length) = _reader.Read(state, edge.Cell, word, index);
            foreach (var taken in edges)
            {
                places.NumberOf((index + length, taken.Target));
            }
        }
    }

    /// <summary>The reader's state at the start or the end of a piece, while the net is in one of its own.</summary>
    private readonly record struct Visit(int State, int Piece, bool IsAtEnd, int Reader);
}
