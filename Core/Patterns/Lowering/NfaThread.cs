namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>One way through the automaton that is still open.</summary>
/// <param name="Condition">What the lookahead that it has passed still asks of the text to come.</param>
internal readonly record struct NfaThread(int Node, int Condition);

/// <summary>A way from a node to one that takes the next character, or to an accepting one, with nothing read in between.</summary>
/// <param name="Node">A <see cref="ReadNode"/> or an <see cref="AcceptNode"/>.</param>
/// <param name="Condition">On the text after that character.</param>
/// <param name="Cleared">The slots whose groups start on the way.</param>
internal sealed record NfaMove(int Node, int Condition, EquatableArray<int> Cleared);
