namespace TransducerGen.Core.Machines;

/// <summary>
/// A streaming string transducer. The hidden output register O is not among <see cref="Registers"/>:
/// a transition's <see cref="StreamingTransition.Emit"/> stands for O = O Emit.
/// </summary>
public sealed class StreamingMachine(Alphabet alphabet, EquatableArray<Register> registers, EquatableArray<StreamingState> states)
    : Machine(alphabet)
{
    public EquatableArray<Register> Registers { get; } = registers;

    public EquatableArray<StreamingState> States { get; } = states;

    public override int StateCount => States.Count;
}

/// <param name="Origin">Where it is declared; the default for a register that a construction made.</param>
/// <param name="IsTemporary">Whether a rule reads it after assigning it: a use that composing the rule's statements hides.</param>
public sealed record Register(string Name, TextRange Origin = default, bool IsTemporary = false);

/// <param name="OnClass">The transition for each class of the alphabet; null rejects. The classes of one rule share one instance.</param>
/// <param name="AtEnd">The paper's output function; null rejects.</param>
public sealed record StreamingState(
    string Name, EquatableArray<StreamingTransition?> OnClass, FinalOutput? AtEnd, TextRange Origin = default);

/// <param name="Emit">Like the update, it reads the registers as they were before the transition.</param>
/// <param name="Origin">The rule that it comes from.</param>
public sealed record StreamingTransition(Word Emit, Substitution Update, int Target, TextRange Origin = default);

/// <param name="Emit">What follows the text emitted so far. It has no <see cref="CharacterItem"/>.</param>
public sealed record FinalOutput(Word Emit, TextRange Origin = default);
