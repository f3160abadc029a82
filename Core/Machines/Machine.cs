namespace TransducerGen.Core.Machines;

/// <summary>A deterministic transducer over character classes. State 0 is the initial one.</summary>
public abstract class Machine(Alphabet alphabet)
{
    public Alphabet Alphabet { get; } = alphabet;

    public abstract int StateCount { get; }
}
