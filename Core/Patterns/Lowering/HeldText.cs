using TransducerGen.Core.Machines;
using TransducerGen.Core.Patterns.Parsing;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>
/// Works out what a transition does to the texts that threads hold. Successors keep the order of their parents, so a range of
/// threads becomes a range of threads. Output whose range becomes the whole list is emitted, and that of a vanished range is dropped.
/// </summary>
/// <param name="unmatched">What a character that is in no match gives.</param>
internal sealed class HeldText(Nfa nfa, IReadOnlyList<ParsedRule> rules, Word unmatched, Budget budget)
{
    private const int WorkPerWord = 30;
    private const int WorkPerItem = 4;

    private readonly Numbering<Holder> _holders = new();

    public IReadOnlyList<Holder> Holders => _holders.Values;

    public HashSet<int> MatchingRules { get; } = [];

    /// <summary>The ranges that may hold output. Any two are nested or disjoint, and an outer one comes before those inside it.</summary>
    public static List<ThreadRange> OutputRanges(Configuration state)
    {
        var last = state.Threads.Count - 1;
        var tails = Enumerable.Range(1, last)
            .Where(first => !state.SideBranches.Any(branch => branch.First < first && first <= branch.Last))
            .Select(first => new ThreadRange(first, last));
        return [.. tails.Concat(state.SideBranches).OrderBy(range => range.First).ThenByDescending(range => range.Last)];
    }

    public (Word Emit, EquatableArray<Assignment> Assignments, EquatableArray<ThreadRange> SideBranches) Update(
        Configuration from, List<ThreadRange> ranges, IReadOnlyList<Successor> successors)
    {
        var emit = Word.Empty;
        var assignments = new List<Assignment>();
        var sideBranches = new List<ThreadRange>();
        foreach (var stretch in Outputs(from, ranges, successors, unmatched).GroupBy(output => output.Range, output => output.Text))
        {
            var text = stretch.Count() == 1 ? stretch.First() : Word.Concat(stretch);
            budget.Spend(WorkPerWord + (WorkPerItem * text.Items.Count));
            if (stretch.Key == new ThreadRange(0, successors.Count - 1))
            {
                emit = text;
            }
            else if (!text.IsEmpty)
            {
                assignments.Add(new(_holders.NumberOf(new(stretch.Key)), text));
                if (stretch.Key.Last < successors.Count - 1)
                {
                    sideBranches.Add(stretch.Key);
                }
            }
        }

        for (var place = 0; place < successors.Count; place++)
        {
            var successor = successors[place];
            var slots = nfa.IsStart(successor.Thread.Node) ? 0 : rules[nfa.RuleOf(successor.Thread.Node)].Slots.Count;
            for (var slot = 0; slot < slots; slot++)
            {
                assignments.Add(
                    new(_holders.NumberOf(new(new(place, place), slot)), SlotAfter(successor.Move!, Continued(from, successor), slot)));
            }
        }

        return (emit, [.. assignments], [.. sideBranches.OrderBy(range => range.First).ThenBy(range => range.Last)]);
    }

    public Word FinalOutput(Configuration from, List<ThreadRange> ranges, Successor winner)
    {
        var output = Word.Concat(Outputs(from, ranges, [winner], Word.Empty).Select(output => output.Text));
        budget.Spend(WorkPerWord + (WorkPerItem * output.Items.Count));
        return output;
    }

    // In the order in which they stand in the output.
    private IEnumerable<(ThreadRange Range, Word Text)> Outputs(
        Configuration from, List<ThreadRange> ranges, IReadOnlyList<Successor> successors, Word copied)
    {
        // The children of thread p have the places from firstChild[p] up to firstChild[p + 1].
        var firstChild = new int[from.Threads.Count + 1];
        for (int parent = 0, place = 0; parent < from.Threads.Count; firstChild[++parent] = place)
        {
            while (place < successors.Count && successors[place].Parent == parent)
            {
                place++;
            }
        }

        foreach (var range in ranges.Where(range => firstChild[range.First] < firstChild[range.Last + 1]))
        {
            yield return (new(firstChild[range.First], firstChild[range.Last + 1] - 1), Word.OfRegister(_holders.NumberOf(new(range))));
        }

        foreach (var ended in Enumerable.Range(0, successors.Count)
            .Where(place => successors[place].Ending is not null)
            .GroupBy(place => (successors[place].Parent, successors[place].Ending)))
        {
            yield return (new(ended.First(), ended.Last()), Replacement(ended.Key.Ending!, ended.Key.Parent));
        }

        for (var place = 0; place < successors.Count; place++)
        {
            var successor = successors[place];
            if (nfa.IsStart(successor.Thread.Node))
            {
                yield return (new(place, place), successor.Move switch
                {
                    null => copied,
                    var move when nfa.Nodes[move.Node] is AcceptNode => Word.Concat(Replacement(move, null), copied),
                    var move => Replacement(move, Continued(from, successor)),
                });
            }
        }
    }

    // The thread whose match a successor's move goes on with; null if the move starts a new one.
    private int? Continued(Configuration from, Successor successor) =>
        successor.Ending is null && !nfa.IsStart(from.Threads[successor.Parent].Node) ? successor.Parent : null;

    private Word Replacement(NfaMove lastMove, int? thread)
    {
        var rule = nfa.RuleOf(lastMove.Node);
        MatchingRules.Add(rule);
        budget.Spend(rules[rule].Replacement.Items.Sum(item => item is LiteralItem literal ? literal.Text.Length : 1));
        return rules[rule].Replacement.Substitute(slot => SlotAfter(lastMove, thread, slot));
    }

    private static IEnumerable<Item> ItemsOf(Slot slot) => CharacterItem.Padded(slot.Function, slot.Digits);

    private Word SlotAfter(NfaMove move, int? thread, int slot)
    {
        budget.Spend(WorkPerWord + move.Cleared.Count);
        var before = thread is { } place && !move.Cleared.Contains(slot)
            ? Word.OfRegister(_holders.NumberOf(new(new(place, place), slot)))
            : Word.Empty;
        return nfa.Nodes[move.Node] switch
        {
            ReadNode read when read.ClearedAfter.Contains(slot) => Word.Empty,
            ReadNode read when read.Slots.Contains(slot) =>
                Word.Of([.. before.Items, .. ItemsOf(rules[nfa.RuleOf(move.Node)].Slots[slot])]),
            _ => before,
        };
    }
}
