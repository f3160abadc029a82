namespace TransducerGen.Core.Proofs.Symbols;

/// <summary>A function from the character being read to a character, with what spares trying it on each of a million.</summary>
/// <param name="Moved">Outside this set, it is the identity.</param>
internal sealed record Term(Func<int, int> Function, Cell? Moved)
{
    /// <summary>It is constant on each aligned block of this size, as a digit is.</summary>
    public int Grain { get; init; } = 1;

    /// <summary>Its values repeat at this distance.</summary>
    public int Period { get; init; } = int.MaxValue;

    /// <summary>How many simple functions it costs as much as.</summary>
    public int Calls { get; init; } = 1;

    /// <summary>What is left of it without its changes of case, if it has any.</summary>
    public Symbol? Root { get; init; }

    /// <summary>Outside this set, it is the same as its root.</summary>
    public Cell? Strays { get; init; }

    /// <summary>The first character after the aligned block that one is in.</summary>
    public static int EndOfBlock(int character, int grain) => grain == 1 ? character + 1 : character - (character % grain) + grain;
}
