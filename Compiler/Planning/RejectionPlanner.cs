using TransducerGen.Core;
using TransducerGen.Core.Machines;
using TransducerGen.Core.Syntax;

namespace TransducerGen.Compiler.Planning;

/// <summary>Words what each state expects, for the message of a rejection.</summary>
internal static class RejectionPlanner
{
    /// <param name="source">The definition's machine.</param>
    /// <param name="isConstructed">Whether the machine that runs has other states than the source.</param>
    public static RejectionPlan Plan(Machine machine, Machine source, bool isConstructed, bool isTotal)
    {
        if (isTotal || (isConstructed && source is StreamingMachine))
        {
            return isTotal
                ? new([], [.. new int[machine.StateCount]], Domain: null)
                : new([.. Expectations(source)], [.. new int[machine.StateCount]], (StreamingMachine)source) { Named = source };
        }

        var asWritten = new RejectionPlan([.. Expectations(source)], [.. Enumerable.Range(0, source.StateCount)], Domain: null)
        {
            Named = source,
        };
        if (!isConstructed)
        {
            return asWritten;
        }

        var texts = new Numbering<string>();
        EquatableArray<int> ofState = [.. Expectations(machine).Select(texts.NumberOf)];
        return new([.. texts.Values], ofState, Domain: null) { AsWritten = asWritten };
    }

    private static IEnumerable<string> Expectations(Machine machine)
    {
        var states = machine is StreamingMachine streaming
            ? streaming.States.Select(state => (Classes: Taken(state.OnClass), Ends: state.AtEnd is not null))
            : ((TwoWayMachine)machine).States.Select(state => (Classes: Taken(state.OnClass), Ends: state.AtEnd is not null));
        var known = new Dictionary<(EquatableArray<int>, bool), string>();
        return states.Select(state =>
            known.TryGetValue(state, out var text) ? text : known[state] = Describe(machine.Alphabet, state.Classes, state.Ends));
    }

    private static EquatableArray<int> Taken<T>(EquatableArray<T> onClass) =>
        [.. Enumerable.Range(0, onClass.Count).Where(index => onClass[index] is not null)];

    private static string Describe(Alphabet alphabet, EquatableArray<int> classes, bool ends)
    {
        var characters = classes.Count == alphabet.Count
            ? "another character"
            : Excerpt.Of(SourceSpelling.OfSet(alphabet.UnionOf(classes)));
        return (classes.IsEmpty, ends) switch
        {
            (true, true) => "the end of the input",
            (true, false) => "other text before this place",
            (false, true) => $"{characters} or the end of the input",
            _ => characters,
        };
    }
}
