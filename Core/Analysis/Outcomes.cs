using TransducerGen.Core.Analysis.Searches;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Analysis;

/// <summary>
/// A shortest input for each way in which a run can end; null where there is none. Each has a <see cref="Witness.Text"/>.
/// </summary>
/// <param name="Rejected">An input that is not accepted, whether the run finds no rule or loops.</param>
public sealed record Outcomes(Witness? Accepted, Witness? Rejected, Witness? Looping)
{
    private const int Dead = -1;

    /// <exception cref="LimitExceededException">The budget has run out.</exception>
    public static Outcomes Of(Machine machine, Budget budget)
    {
        var letters = Letter.AllOf(machine.Alphabet);
        return machine is StreamingMachine streaming ? Of(streaming, letters, budget) : Of((TwoWayMachine)machine, letters, budget);
    }

    private static Outcomes Of(StreamingMachine machine, Letter[] letters, Budget budget)
    {
        var search = new BreadthFirstSearch<(int State, bool AfterHighSurrogate), int>(EdgesFrom, budget);
        search.Explore((0, false));
        return new(Nearest(accepts: true), Nearest(accepts: false), Looping: null);

        IEnumerable<(int, (int, bool))> EdgesFrom((int State, bool AfterHighSurrogate) node)
        {
            budget.Spend(1 + (letters.Length / 2));
            var met = new HashSet<(int, bool)>();
            foreach (var letter in letters.Where(letter => node.State != Dead && !(node.AfterHighSurrogate && letter.IsLowSurrogate)))
            {
                var next = (machine.States[node.State].OnClass[letter.Class]?.Target ?? Dead, letter.IsHighSurrogate);
                if (met.Add(next))
                {
                    yield return (letter.Character, next);
                }
            }
        }

        Witness? Nearest(bool accepts) => search.Nodes.Values
            .Where(node => (node.State != Dead && machine.States[node.State].AtEnd is not null) == accepts)
            .Select(node => Witness.Of(search.RouteTo(node).Steps))
            .FirstOrDefault();
    }

    private static Outcomes Of(TwoWayMachine machine, Letter[] letters, Budget budget)
    {
        var lettersOfClass = letters.ToLookup(letter => letter.Class);
        var outcomes = TwoWayOutcomes.Of(machine, budget);
        return new(Spell(outcomes.Accepted), Spell(outcomes.Rejected), Spell(outcomes.Looping));

        Witness? Spell(EquatableArray<int>? classes)
        {
            var previous = default(Letter);
            return classes is { } word ? Witness.Of(word.Select(index => (previous = LetterAfter(previous, index)).Character)) : null;
        }

        Letter LetterAfter(Letter previous, int index) =>
            lettersOfClass[index].First(letter => !(previous.IsHighSurrogate && letter.IsLowSurrogate));
    }
}
