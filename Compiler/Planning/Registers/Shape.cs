using TransducerGen.Core;

namespace TransducerGen.Compiler.Planning;

/// <summary>A state, and what each live register is there. <see cref="Place.Here"/> marks a slice that ends at the head.</summary>
/// <param name="Holdings">In the order of the registers; an empty register is left out.</param>
internal sealed record Shape(int State, EquatableArray<Holding> Holdings)
{
    public EquatableArray<Piece> this[int register] => Holdings.FirstOrDefault(holding => holding.Register == register).Pieces;

    public bool HasRope(int register) => this[register] is [RopePiece, ..];
}

/// <param name="Pieces">Only the first can be a rope, and that rope has the register's number.</param>
internal readonly record struct Holding(int Register, EquatableArray<Piece> Pieces);
