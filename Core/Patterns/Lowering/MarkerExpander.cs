using TransducerGen.Core.Patterns.Parsing;
using TransducerGen.Core.Unicode;

namespace TransducerGen.Core.Patterns.Lowering;

/// <summary>
/// Removes the markers from an automaton, by making a copy of each node for each thing that a thread can know there: the texts of
/// tested groups, and the distance from the last match. In an atomic group, a choice may take a branch only if a negative lookaround
/// shows that no earlier branch gets to the end of the group.
/// </summary>
internal sealed class MarkerExpander
{
    private const int WorkPerNode = 200;
    private const int Nowhere = -1;

    private readonly Nfa _source;
    private readonly IReadOnlyList<ParsedRule> _rules;
    private readonly Budget _budget;
    private readonly int _far;
    private readonly List<NfaNode> _nodes = [];
    private readonly List<int> _acceptOf = [];
    private readonly Dictionary<Place, int> _copies = [];
    private readonly Queue<(Place Place, int Copy)> _open = new();
    private readonly int _lookaroundAccept;

    private MarkerExpander(Nfa source, IReadOnlyList<ParsedRule> rules, Budget budget)
    {
        (_source, _rules, _budget) = (source, rules, budget);
        _far = (int)Math.Min(rules.Max(FarFromLastMatch), int.MaxValue - 1);
        _lookaroundAccept = Add(new AcceptNode(AcceptNode.OfLookaround), accept: 0);
    }

    public static Nfa Expand(Nfa source, IReadOnlyList<ParsedRule> rules, Budget budget) =>
        new MarkerExpander(source, rules, budget).Expand();

    // From this distance on, no \G can look back as far as the end of the last match.
    private static double FarFromLastMatch(ParsedRule rule) => !SeesPreviousEnd(rule.Pattern) ? 0 : 1 + rule.Pattern.Descendants()
        .OfType<LookaroundNode>()
        .Where(lookaround => lookaround.IsBehind && SeesPreviousEnd(lookaround))
        .Sum(lookbehind => lookbehind.Body.MaxLength(rule.ReferencedValues));

    private static bool SeesPreviousEnd(PatternNode node) => node.Descendants().Exists(inner => inner is PreviousMatchEndNode);

    private Nfa Expand()
    {
        int[] accepts = [.. _rules.Select((_, rule) => Add(new AcceptNode(rule), accept: _nodes.Count))];
        bool[] seesPreviousEnd = [.. _rules.Select(rule => SeesPreviousEnd(rule.Pattern))];
        var entries = ((ForkNode)_source.Nodes[_source.Start]).Targets;
        var start = _nodes.Count;
        for (var distance = 0; distance <= _far; distance++)
        {
            Add(new ForkNode([]), Nfa.NoAccept);
        }

        for (var distance = 0; distance <= _far; distance++)
        {
            var places = entries.Select((entry, rule) => new Place(entry, rule, accepts[rule], seesPreviousEnd[rule] ? distance : _far));
            _nodes[start + distance] = new ForkNode([.. places.Select(CopyOf)]);
        }

        while (_open.Count > 0)
        {
            var (place, copy) = _open.Dequeue();
            _nodes[copy] = Copy(place);
        }

        var lookbehinds = LookbehindReversal.Run(_nodes, _acceptOf, _lookaroundAccept, _budget);
        return new(NfaBuilder.AlphabetOf(_nodes, _budget), _nodes, _acceptOf, start, lookbehinds, _far);
    }

    private int CopyOf(Place place)
    {
        while (Pass(place) is { } next)
        {
            _budget.Spend(WorkPerNode / 10);
            place = next;
        }

        if (place.Node != Nowhere && _source.Nodes[place.Node] is AcceptNode or AtomicMarker)
        {
            return place.Accept;
        }

        if (!_copies.TryGetValue(place, out var copy))
        {
            _budget.Spend(place.Memory.Entries.Sum(entry => entry.Text.Count));
            _copies[place] = copy = Add(new ForkNode([]), place.Accept);
            _open.Enqueue((place, copy));
        }

        return copy;
    }

    /// <summary>The place after a node that needs no copy, because it only tests or changes what a thread knows. Otherwise null.</summary>
    private Place? Pass(Place at) => (at.Node == Nowhere ? null : _source.Nodes[at.Node]) switch
    {
        EnterIterationNode enter => at.To(enter.Next) with { EmptyIterations = at.EmptyIterations + 1 },
        LeaveIterationNode leave when at.EmptyIterations == 0 => at.To(leave.Next),
        LeaveIterationNode leave => at.To(leave.NextIfEmpty) with { EmptyIterations = at.EmptyIterations - 1 },
        GroupMarker(var group, var capture, Opens: true, var next) =>
            at.To(next) with { Memory = at.Memory.With(group, capture, default(EquatableArray<int>)) },
        GroupMarker(var group, var capture, Opens: false, var next) =>
            at.To(next) with { Memory = at.Memory.With(group, null, at.Memory.TextOf(group, capture)).With(group, capture, null) },
        ReferenceMarker reference =>
            at.Memory.TextOf(reference.Group) is not { } text ? at.To(Nowhere) : at.Done == text.Count ? at.To(reference.Next) : null,
        ConditionalMarker conditional => at.To(at.Memory.TextOf(conditional.Group) is null ? conditional.Otherwise : conditional.Then),
        PreviousEndMarker anchor => at.To(at.Distance == 0 ? anchor.Next : Nowhere),
        AtomicMarker { Opens: true } atomic => at.To(atomic.Next) with { Atomics = at.Atomics + 1 },
        AtomicMarker atomic when at.Atomics > 0 => at.To(atomic.Next) with { Atomics = at.Atomics - 1 },
        AcceptNode when at.Outcome is { } outcome && outcome != at.Memory => at.To(Nowhere),
        _ => null,
    };

    private NfaNode Copy(Place at)
    {
        switch (at.Node == Nowhere ? null : _source.Nodes[at.Node])
        {
            case ReadNode read:
                return CopyRead(read, at.To(read.Next));
            case ReferenceMarker reference:
                var text = at.Memory.TextOf(reference.Group)!.Value;
                var character = CodePointSet.Of(text[at.IsBackwards ? text.Count - 1 - at.Done : at.Done]);
                var set = reference.IgnoreCase ? UnicodeTables.WithCaseEquivalents(character) : character;
                return CopyRead(new(set, reference.Slots, [], Nowhere), at with { Done = at.Done + 1 });
            case ClearNode clear:
                return clear with { Next = CopyOf(at.To(clear.Next)) };
            case ForkNode fork when at.Atomics == 0 || at.Done == fork.Targets.Count - 1:
                return new ForkNode([.. fork.Targets.Skip(at.Done).Select(target => CopyOf(at.To(target)))]);
            case ForkNode fork:
                var first = at.To(fork.Targets[at.Done]);
                var reachesEnd = CopyOf(first with { Accept = _lookaroundAccept, Atomics = 0, Outcome = null });
                var unlessFirst = new AssertNode(reachesEnd, at.IsBackwards, IsNegated: true, CopyOf(at with { Done = at.Done + 1 }));
                return new ForkNode([CopyOf(first), Add(unlessFirst, at.Accept)]);
            case LookaroundMarker lookaround:
                return CopyLookaround(lookaround, at);
            default:
                return new ForkNode([]);
        }
    }

    private NfaNode CopyRead(ReadNode read, Place next)
    {
        var distance = next.Distance == _far ? _far : next.Distance + (next.IsBackwards ? -1 : 1);
        var moved = next with { EmptyIterations = 0, Distance = distance };
        var parts = next.Memory.AfterReading(read.Set, _rules[next.Rule], next.IsBackwards);
        return OneOf(
            [.. parts.Select(part => read with { Set = part.Set, Next = CopyOf(moved with { Memory = part.Memory }) })], next.Accept);
    }

    private NfaNode CopyLookaround(LookaroundMarker lookaround, Place at)
    {
        var assertion = lookaround.Assertion;
        var needsMemory = lookaround.TestsGroups || !lookaround.Captures.IsEmpty;
        var closed = new GroupMemory(needsMemory ? [.. at.Memory.Entries.Where(entry => entry.OpenCapture is null)] : []);
        var distance = lookaround.SeesPreviousEnd ? at.Distance : _far;
        var body = new Place(assertion.Body, at.Rule, _lookaroundAccept, distance, closed, assertion.IsBehind);
        if (lookaround.Captures.IsEmpty)
        {
            return assertion with { Body = CopyOf(body), Next = CopyOf(at.To(assertion.Next)) };
        }

        // It is atomic, so of all that it may leave in the groups, one outcome at most comes about.
        IEnumerable<GroupMemory> outcomes = [closed];
        foreach (var group in lookaround.Captures)
        {
            outcomes = outcomes.SelectMany(memory => memory.WithEachText(group, _rules[at.Rule]).Append(memory).Distinct());
        }

        return OneOf([.. outcomes.Select(Asserting)], at.Accept);

        AssertNode Asserting(GroupMemory outcome)
        {
            var after = lookaround.Captures.Aggregate(at.Memory, (memory, group) => memory.With(group, null, outcome.TextOf(group)));
            var next = CopyOf(at.To(assertion.Next) with { Memory = after });
            return assertion with { Body = CopyOf(body with { Atomics = 1, Outcome = outcome }), Next = next };
        }
    }

    private NfaNode OneOf(List<NfaNode> nodes, int accept) =>
        nodes is [var only] ? only : new ForkNode([.. nodes.Select(node => Add(node, accept))]);

    private int Add(NfaNode node, int accept)
    {
        _budget.Spend(WorkPerNode);
        _nodes.Add(node);
        _acceptOf.Add(accept);
        return _nodes.Count - 1;
    }

    /// <summary>A node of the source, and what a thread knows there.</summary>
    /// <param name="Accept">The end of the copy that it is in: that of a rule, or the one that all lookaround shares.</param>
    /// <param name="Distance">From the end of the last match. It is negative where a lookbehind has gone back past that.</param>
    /// <param name="Atomics">How many atomic groups are open. Where one closes that is not, the copy accepts.</param>
    /// <param name="Done">How many characters of a back-reference, or branches of a fork, are dealt with.</param>
    /// <param name="Outcome">If given, the copy accepts only with this memory.</param>
    private readonly record struct Place(
        int Node,
        int Rule,
        int Accept,
        int Distance,
        GroupMemory Memory = default,
        bool IsBackwards = false,
        int EmptyIterations = 0,
        int Atomics = 0,
        int Done = 0,
        GroupMemory? Outcome = null)
    {
        public Place To(int node) => this with { Node = node, Done = 0 };
    }
}
