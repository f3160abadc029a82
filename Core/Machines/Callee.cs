namespace TransducerGen.Core.Machines;

/// <summary>What a call applies to a whole text: a function of the definition, a table, or one that is built in.</summary>
public abstract class Callee(string name)
{
    public string Name => name;

    /// <summary>A text of n code units gives at most <c>PerUnit * n + Constant</c> code units.</summary>
    public abstract (long PerUnit, long Constant) Growth(bool utf8);

    /// <summary>The meaning of a call, on code units as <see cref="InterpreterTape"/> holds them.</summary>
    internal abstract RunResult Apply(string units, bool utf8, Budget budget);
}

/// <summary>A call in a replacement or an <c>emit</c>. Analyses and constructions never meet one: they get its marks instead.</summary>
public sealed record CallItem(Callee Callee, Word Argument) : Item;
