using TransducerGen.Core.Unicode;

namespace TransducerGen.Compiler.Emit;

/// <summary>What the code knows about the symbol under the head.</summary>
/// <param name="Width">An expression for its code units.</param>
/// <param name="AsciiGuard">The values that <c>c</c> may have; null if the character is in <c>character</c>, or there is none.</param>
internal sealed record Head(string Width, CodePointSet? AsciiGuard = null)
{
    /// <summary>Nothing is read yet, so the head is where it will be.</summary>
    public static Head Start { get; } = new("0");

    public static Head Marker { get; } = new("1");

    public static Head Decoded { get; } = new("character.Width");

    public string Next => this == Start ? "position" : $"position + {Width}";

    public static Head Ascii(CodePointSet guard) => new("1", guard);
}
