namespace TransducerGen.Core.Machines;

/// <summary>A deterministic two-way transducer. The tape is begin, the text, end, and the head starts on begin.</summary>
public sealed class TwoWayMachine(Alphabet alphabet, EquatableArray<TwoWayState> states) : Machine(alphabet)
{
    public EquatableArray<TwoWayState> States { get; } = states;

    public override int StateCount => States.Count;
}

/// <summary>A null transition rejects. The initial state's implied move off begin is spelt out in <paramref name="AtBegin"/>.</summary>
/// <param name="AtBegin">Never moves left.</param>
/// <param name="AtEnd">Never moves right, and is the only transition that may accept.</param>
public sealed record TwoWayState(
    string Name, TwoWayTransition? AtBegin, EquatableArray<TwoWayTransition?> OnClass, TwoWayTransition? AtEnd, TextRange Origin = default);

/// <param name="Emit">Has no registers, and on a marker no <see cref="CharacterItem"/>.</param>
/// <param name="Target">A state, or <see cref="Accept"/> with <see cref="Move.Stay"/>.</param>
public sealed record TwoWayTransition(Word Emit, Move Move, int Target, TextRange Origin = default)
{
    public const int Accept = -1;

    public bool Accepts => Target == Accept;
}

public enum Move
{
    Left = -1,
    Stay = 0,
    Right = 1,
}
