using TransducerGen.Core.Proofs.Nets;
using TransducerGen.Core.Proofs.Symbols;

namespace TransducerGen.Core.Proofs.Reading;

/// <summary>The second machine of a composition, which is given symbols for its input.</summary>
internal interface IReader
{
    int Start { get; }

    /// <summary>The states in which it may come to a piece of its input whose left neighbour is not known yet.</summary>
    IReadOnlyList<int> Guesses { get; }

    int SlotCount(int state);

    /// <summary>Whether a guess was right, once the state is known.</summary>
    /// <exception cref="LimitExceededException">The state is none of <see cref="Guesses"/>.</exception>
    bool Confirms(int state, int guess);

    /// <summary>
    /// Reads the text at <paramref name="index"/> of a word, one symbol or more, in every way that some part of the cell allows.
    /// </summary>
    (IReadOnlyList<Edge> Edges, int Length) Read(int state, Cell cell, SymbolWord word, int index);
}
