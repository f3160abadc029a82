using TransducerGen.Core;

namespace TransducerGen.Compiler.Emit;

/// <summary>The partial type that gets the generated members.</summary>
/// <param name="Namespace">As C# source, with keywords escaped; empty for the global namespace.</param>
/// <param name="Declarations">
/// The head of each enclosing type and last of the host, such as <c>partial record struct Outer&lt;T&gt;</c>.
/// </param>
/// <param name="UniqueName">An identifier that no other host has, in this assembly or in one that sees its internals.</param>
/// <param name="AllowsNullable">Whether the project's language version has nullable annotations, which came with C# 8.</param>
/// <param name="GetsInstance">Whether the name of the property <c>Instance</c> is free.</param>
public sealed record HostType(
    string Namespace, EquatableArray<string> Declarations, string UniqueName, bool AllowsNullable = true, bool GetsInstance = true)
{
    /// <summary>Whether it gets the methods that take an evaluator, in place of the usual ones.</summary>
    public bool TakesEvaluator { get; init; }
}
