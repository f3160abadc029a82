using TransducerGen.Core.Constructions.Composition;
using TransducerGen.Core.Constructions.Frames;
using TransducerGen.Core.Machines;

namespace TransducerGen.Core.Constructions.OutputStructure;

/// <summary>
/// The paper's right-to-left transducer A'': it marks each symbol with the slots, after it, that the rest of the input emits.
/// The marks only serve to choose between the branches of a fork, so they leave out the slots that no fork reaches.
/// </summary>
internal sealed class UsefulnessPass : IOneWayPass<Marked<int>>
{
    private const int OffTape = -1;

    private readonly FrameMachine _machine;
    private readonly HashSet<(int State, int Slot)> _forked;
    private readonly Budget _budget;
    private readonly Numbering<(int State, EquatableArray<int> Useful)> _marks = new();
    private readonly int?[] _markAtEnd;
    private readonly Dictionary<FrameRule, Crossing> _crossings = new(SameInstance<FrameRule>.Comparer);

    private UsefulnessPass(FrameMachine machine, HashSet<(int, int)> forked, Budget budget)
    {
        (_machine, _forked, _budget) = (machine, forked, budget);
        _markAtEnd = [.. machine.States.Select((frame, state) => frame.AtEnd is { } output ? MarkOf(state, [output.Emit]) : (int?)null)];
        var incoming = machine.Incoming();
        for (var after = 0; after < _marks.Count; after++)
        {
            var (state, useful) = _marks[after];
            foreach (var (source, rule) in incoming[state])
            {
                var before = MarkOf(source, [rule.Emit, .. useful.Select(slot => rule.Values[slot])]);
                CrossingOf(rule).Before[after] = before;
                CrossingOf(rule).After.GetOrAdd(before, _ => []).Add(after);
            }
        }
    }

    public Move Direction => Move.Left;

    public int LeftmostState => OffTape;

    /// <summary>Null if no slot forks: each value then has only one way to go, and the pass is not needed.</summary>
    public static UsefulnessPass? For(FrameMachine machine, Budget budget) =>
        ForkedSlots(machine, budget) is { Count: > 0 } forked ? new(machine, forked, budget) : null;

    public bool IsUseful(int mark, int slot) => _marks[mark].Useful.Contains(slot);

    public int? Next(int state, Marked<int> symbol) => symbol.Symbol switch
    {
        Tape.Begin => state != OffTape && _marks[state].State == 0 ? OffTape : null,
        Tape.End => state == OffTape ? _markAtEnd[symbol.State] : null,
        _ => CrossingOf(symbol) is { } crossing && crossing.Before.TryGetValue(state, out var before) ? before : null,
    };

    public IEnumerable<int> Previous(int state, Marked<int> symbol) => symbol.Symbol switch
    {
        Tape.Begin => state == OffTape ? Enumerable.Range(0, _marks.Count).Where(mark => _marks[mark].State == 0) : [],
        Tape.End => state == _markAtEnd[symbol.State] ? [OffTape] : [],
        _ => CrossingOf(symbol) is { } crossing && crossing.After.TryGetValue(state, out var after) ? after : [],
    };

    public IEnumerable<string> Describe(int state) => [];

    private static HashSet<(int, int)> ForkedSlots(FrameMachine machine, Budget budget)
    {
        var rules = machine.States.Select(frame => frame.Rules.Select(rule => (rule.Target, Uses: rule.Uses())).ToArray()).ToArray();
        var forked = new Numbering<(int State, int Slot)>();
        foreach (var (target, uses) in rules.SelectMany(ofState => ofState))
        {
            Reach(target, uses.Where(ofSlot => ofSlot.Count() > 1).SelectMany(ofSlot => ofSlot));
        }

        for (var index = 0; index < forked.Count; index++)
        {
            foreach (var (target, uses) in rules[forked[index].State])
            {
                Reach(target, uses[forked[index].Slot]);
            }
        }

        return [.. forked.Values];

        void Reach(int state, IEnumerable<Use> uses)
        {
            foreach (var use in uses.Where(use => use.Into != Use.Output))
            {
                budget.Spend(Cost.Entry);
                forked.NumberOf((state, use.Into));
            }
        }
    }

    private int MarkOf(int state, List<Word> emitted)
    {
        _budget.Spend((2 * Cost.Entry) + emitted.Sum(word => word.Items.Count));
        var slots = emitted.SelectMany(word => word.Registers);
        var useful = slots.Where(slot => _forked.Contains((state, slot))).Distinct().OrderBy(slot => slot);
        var mark = _marks.NumberOf((state, useful.ToEquatableArray()));
        _budget.CheckStates(_marks.Count);
        return mark;
    }

    private Crossing CrossingOf(FrameRule rule) => _crossings.GetOrAdd(rule, _ => new([], []));

    private Crossing? CrossingOf(Marked<int> symbol) =>
        _machine.States[symbol.State].OnClass[symbol.Symbol] is { } rule ? CrossingOf(rule) : null;

    /// <summary>For one rule, the mark before it for each mark after it, and the inverse.</summary>
    private sealed record Crossing(Dictionary<int, int> Before, Dictionary<int, List<int>> After);
}
