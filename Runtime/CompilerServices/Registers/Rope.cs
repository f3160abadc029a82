namespace TransducerGen.CompilerServices;

/// <summary>
/// Text in a <see cref="RopeArena{TUnit}"/>: a front chunk, a tree and a back chunk. Filled text never changes, so ropes
/// can share it. The spare room before the front chunk and after the back chunk belongs to one rope alone.
/// </summary>
internal struct Rope
{
    public int FrontFloor;
    public int FrontStart;
    public int FrontEnd;

    /// <summary>A node of the arena, or 0 for none.</summary>
    public int Tree;

    public int BackStart;
    public int BackEnd;
    public int BackLimit;
    public int Length;

    public readonly Rope WithoutSpareRoom() => this with { FrontFloor = FrontStart, BackLimit = BackEnd };
}
