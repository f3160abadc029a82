namespace TransducerGen.Core;

/// <summary>The limits that a user can raise.</summary>
/// <param name="MaxStates">States made by one construction: the MSBuild property <c>TransducerGenMaxStates</c>.</param>
/// <param name="MaxMonoidSize">Monoid elements examined: the MSBuild property <c>TransducerGenMaxMonoidSize</c>.</param>
public sealed record Limits(int MaxStates = 10_000, int MaxMonoidSize = 100_000)
{
    public static Limits Default { get; } = new();

    /// <summary>One of so many equal parts of each limit.</summary>
    public Limits Share(int parts) => new(Math.Max(MaxStates / parts, 1), Math.Max(MaxMonoidSize / parts, 1));
}
