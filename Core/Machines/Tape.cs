namespace TransducerGen.Core.Machines;

/// <summary>The symbols under a two-way head: the classes of the alphabet, numbered from 0, and the two markers.</summary>
internal static class Tape
{
    public const int Begin = -2;

    public const int End = -1;

    public static IEnumerable<int> Symbols(Alphabet alphabet) => Enumerable.Range(Begin, alphabet.Count + 2);

    public static TwoWayTransition? On(this TwoWayState state, int symbol) => symbol switch
    {
        Begin => state.AtBegin,
        End => state.AtEnd,
        _ => state.OnClass[symbol],
    };

    public static IEnumerable<TwoWayTransition> Transitions(this TwoWayState state) =>
        Rules.Of(state.OnClass).Append(state.AtBegin).Append(state.AtEnd).OfType<TwoWayTransition>();
}
