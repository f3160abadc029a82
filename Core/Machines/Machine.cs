using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Machines;

/// <summary>A deterministic transducer over character classes. State 0 is the initial one.</summary>
public abstract class Machine(Alphabet alphabet)
{
    public Alphabet Alphabet { get; } = alphabet;

    public abstract int StateCount { get; }

    /// <summary>The messages of the rules that reject. Only a machine as written has any.</summary>
    public EquatableArray<Refusal> Refusals { get; init; }
}

/// <summary>A rule with <c>reject "message"</c>, and the symbols on which it fires.</summary>
public sealed record Refusal(int State, CodePointSet Characters, bool AtBegin, bool AtEnd, string Message);
